// The sampler's checks, one function for each file.
#pragma once

#include "taper/props/property.hpp"
#include "taper/spec/real.hpp"

namespace taper::props {

void add_sampler_agreement(CheckList& checks);
void add_sampler_distance(CheckList& checks);
void add_sampler_events(CheckList& checks);
void add_engines(CheckList& checks);
void add_sieve(CheckList& checks);
void add_limbs(CheckList& checks);
void add_sampler_lemmas(CheckList& checks);
void add_sampler_accuracy(CheckList& checks);

void require_within(const spec::Interval& error, const spec::Rational& bound, int kappa,
                    const std::string& where);

}  // namespace taper::props
