// What generated code uses of Norri's interface.
#ifndef LMF_RT2_NORRI
#define LMF_RT2_NORRI

#include "../data.hpp"
#include "base.hpp"

namespace lmf {
namespace rt2 {

using rt1::box;

}  // namespace rt2
}  // namespace lmf

#endif
