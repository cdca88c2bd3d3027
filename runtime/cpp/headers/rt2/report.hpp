// Failures that `static_assert` cannot report, or not as the only error.
//
// g++ shows the value of a constant that points to a local variable, in refusing it; and a type
// that is computed from that constant is an error of which it says no more. So `stop` serves both
// for a text that is computed, and for a failure whose result the program would go on to read.
#ifndef LMF_RT2_REPORT
#define LMF_RT2_REPORT

#include "base.hpp"

#if defined(__GNUC__) && !defined(__clang__)
#define LMF_RT2_STOPS
#endif

namespace lmf::rt2 {

#ifdef LMF_RT2_STOPS
template <word size> struct error {
  char message[size];
  const void* stop;
};

// g++ shows the bytes as text only if they were constants in a variable's initializer. The first
// argument only makes the call wait for a template's own.
template <word, word size> constexpr error<size> stop(error<size> made) {
  const int here = 0;
  made.stop = &here;
  return made;
}
#endif

}  // namespace lmf::rt2

#endif
