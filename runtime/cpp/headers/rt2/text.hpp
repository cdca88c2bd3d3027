// What generated code uses of strings.
#ifndef LMF_RT2_TEXT
#define LMF_RT2_TEXT

#include "../string.hpp"
#include "base.hpp"

namespace lmf::rt2 {

using rt1::join;

}  // namespace lmf::rt2

#endif
