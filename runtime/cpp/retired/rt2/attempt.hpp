// Computation on numbers, in `constexpr`.
//
// Such code checks nothing. An overflow, an `error` or one of the compiler's limits makes the call
// fail to be a constant, which overload resolution sees as a substitution failure. The attempt then
// gives `failed`, and templates do the same work again, to report the error or to go past the
// limit.
//
// A kernel is a class whose `run` takes all its input as one array, and gives a word.
#ifndef LMF_RT2_ATTEMPT
#define LMF_RT2_ATTEMPT

#include "base.hpp"

namespace lmf::rt2 {

struct failed;

// With 0, this is not a constant expression.
constexpr word give_up(word zero) { return 1 / zero; }

// The result is a default argument, since clang would evaluate a return type twice.
template <class Kernel, word... input, class Result = number<Kernel::run({input..., 0})>>
Result attempt(int);
template <class, word...> failed attempt(long);

// Each element is a constant of its own, with limits of its own, for the price of one attempt.
template <class Kernel, word... input, class Result = numbers<word, Kernel::at(input)...>>
Result attempt_each(int);
template <class, word...> failed attempt_each(long);

}  // namespace lmf::rt2

#endif
