// One operation of the library's word code, as a function from words to words. The files in calls/
// are compiled twice for each form: on recorded words, and on the machine's.
#pragma once

#include <cstddef>

namespace taper::proofs::word {

// LimbArithmetic's 64-bit words, or the limbs of a SIMD level.
enum class Form { scalar, portable, avx2, avx512 };

enum class Operation {
  // Of LimbArithmetic and FixedLanes.
  integer,
  constant,
  from_words,
  to_words,
  input,
  add,
  sub,
  mul,
  half,
  select,
  split_base2,
  split_base4,
  scale,
  divide_reciprocal,
  divide_digit,
  divide,
  // Of the scalar form alone.
  times_sigma,
  add_half,
  floor,
  reduce,
  reduce_signed,
  bound,
  bound_signed,
  short_rounding,
  short_bound,
  // Of FractionLanes.
  short_constant,
  short_add,
  short_mul,
  short_mul_add,
  short_mul_sub,
  short_one_minus,
  short_look_up,
  short_split_unit,
  short_boosted,
  short_fold,
  short_normalize,
  short_select,
  short_power_of_half,
  short_whole,
  short_counts,
  short_sign,
  // Of SieveLanes and the marks.
  sieve_mul,
  sieve_sums,
  sieve_look_up,
  sieve_split_unit,
  sieve_fold,
  sieve_decide,
  sieve_mark,
  sieve_finish,
};

// The public numbers; the operands are secret.
struct Call {
  Operation operation;
  int kappa = 0;
  int bits = 0;  // Of a digit, or of the sieve's root.
  int done = 0;  // The quotient's bits before that digit.
};

// A call reads its operands, low word first, and writes its results. Both pointers move on.
template <class Word>
struct Tape {
  const Word* in;
  Word* out;
};
inline constexpr std::size_t most_words = 512;

template <Form OfForm, class Word>
void run(const Call& call, Tape<Word>& tape);

}  // namespace taper::proofs::word
