#include "taper/impl/sampler/fixed/constants.hpp"

namespace taper::impl {
namespace {

#include "taper/impl/sampler/fixed/table.inc"

const TableEntry& entry(const Constant& constant) {
  if (constant.series == Constant::Series::ln2) {
    return ln2_entry;
  }
  return constant.series == Constant::Series::log ? log_table.at(constant.index)
                                                  : cos_table.at(constant.index);
}

}  // namespace

TableEntry constant_magnitude(const Constant& constant, int kappa) {
  return shift_right<5>(entry(constant), max_kappa - kappa);
}

}  // namespace taper::impl
