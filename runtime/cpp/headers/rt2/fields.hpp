// What generated code uses of records.
#ifndef LMF_RT2_FIELDS
#define LMF_RT2_FIELDS

#include "../record.hpp"
#include "base.hpp"

namespace lmf::rt2 {

using rt1::project;

}  // namespace lmf::rt2

#endif
