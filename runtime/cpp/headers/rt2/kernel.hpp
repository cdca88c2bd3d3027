// Whole functions in `constexpr`.
//
// Such code checks nothing. An overflow, an `error` or one of the compiler's limits makes the call
// fail to be a constant, which overload resolution sees as a substitution failure. The attempt then
// gives `failed`, and templates do the same work again, to report the error or to go past the
// limit.
//
// A call has three parts:
//  1. *Readers* describe each argument in two arrays. `words` has its counts and constants, and
//     `links` the readers of its parts. A type that is only compared is the address of `identity`.
//  2. The members of the program's class `kernels` load that into their columns, compute, and
//     write the result as numbers to an `output`.
//  3. *Formers* build the types that those numbers describe.
#ifndef LMF_RT2_KERNEL
#define LMF_RT2_KERNEL

#include "base.hpp"

// An attempt has to know that the run is a constant, and then to read its value. g++ remembers the
// call. Clang would make it twice, but takes a reference for a constant if it turns out to be one.
#if defined(__clang__) && !defined(__EDG__)
#define LMF_RT2_KEPT inline const output&
#define LMF_RT2_ONCE(...) LMF_RT2_IS_COMPILE_TIME() ? __VA_ARGS__ : output()
#define LMF_RT2_PROBE(kept, run) kept.at[0]
#else
#define LMF_RT2_KEPT constexpr output
#define LMF_RT2_ONCE(...) __VA_ARGS__
#define LMF_RT2_PROBE(kept, run) run.at[0]
#endif

namespace lmf::rt2 {

struct failed;

// With 0, this is not a constant expression.
constexpr word abandon(word zero) { return 1 / zero; }

#ifdef __clang__
constexpr bool LMF_RT2_IS_COMPILE_TIME() { return __builtin_is_constant_evaluated(); }
#endif

// Both compilers pay only for the part of an array that is used. Past its end, the attempt fails.
inline constexpr word rows = 1 << 16;

struct output {
  word at[rows] = {};
};

struct link {
  const word* words;
  const link* links;
};

template <class> inline constexpr word identity = 0;

// The reader of an argument that has the wrong form. To read it is no constant expression.
struct misfit {
  static constexpr const word* words = nullptr;
  static constexpr const link* links = nullptr;
};

}  // namespace lmf::rt2

#endif
