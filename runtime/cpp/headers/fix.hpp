// Norri's predefined functions, curried as its interface has them.
#ifndef LMF_RT1_FIX
#define LMF_RT1_FIX

#include "data.hpp"

namespace lmf {
namespace rt1 {
namespace norri {

// `Operation` runs once it has `missing` more arguments, and reads those that it needs.
template <template <class...> class Operation, int missing, class... Held> struct curried {
  using type = curried;
  template <class Arg> using LMF_RT1_APPLY = curried<Operation, missing - 1, Held..., Arg>;
};
template <template <class...> class Operation, class... Held>
struct curried<Operation, 1, Held...> {
  using type = curried;
  template <class Arg> using LMF_RT1_APPLY = Operation<Held..., Arg>;
};

template <char symbol> struct on_words {
  template <class Left, class Right = ready<Int<0>>> struct of {
    static constexpr word left = word(Left::type::value), right = word(Right::type::value);
    static_assert((symbol != '/' && symbol != '%') || right != 0, "division by zero");
    static_assert(symbol == '+'   ? can_add(left, right)
                  : symbol == '-' ? can_subtract(left, right)
                  : symbol == '*' ? can_multiply(left, right)
                  : symbol == '~' ? can_subtract(0, left)
                                  : symbol == '%' || can_divide(left, right),
                  "integer overflow");
    using type = box<symbol == '+'   ? left + right
                     : symbol == '-' ? left - right
                     : symbol == '*' ? left * right
                     : symbol == '~' ? -left
                     : symbol == '/' ? left / right
                     : right == -1   ? 0
                                     : left % right>;
  };
};

template <bool if_less, bool if_equal, bool if_greater> struct comparing {
  template <class Left, class Right> struct of {
    static constexpr word left = word(Left::type::value), right = word(Right::type::value);
    using type = Bool<(left < right ? if_less : left == right ? if_equal : if_greater)>;
  };
};

template <class Condition, class Yes, class No> struct branch {
  using type = typename choose<Condition::type::value, Yes, No>::type;
};
template <class Operand> struct negation {
  using type = Bool<!Operand::type::value>;
};
template <class Left, class Right> struct both : branch<Left, Right, ready<Bool<false>>> {};
template <class Left, class Right> struct either : branch<Left, ready<Bool<true>>, Right> {};

// The count makes each unfolding a new class, which may use the one before while incomplete.
template <class Function, int count> struct unfolding {
  using type =
      typename Function::type::template LMF_RT1_APPLY<unfolding<Function, count + 1>>::type;
};
template <class Function> struct fixed_point : unfolding<Function, 0> {};

namespace names {
struct neg : curried<on_words<'~'>::of, 1> {};
struct plus : curried<on_words<'+'>::of, 2> {};
struct minus : curried<on_words<'-'>::of, 2> {};
struct mul : curried<on_words<'*'>::of, 2> {};
struct div : curried<on_words<'/'>::of, 2> {};
struct rem : curried<on_words<'%'>::of, 2> {};
struct eq : curried<comparing<false, true, false>::of, 2> {};
struct neq : curried<comparing<true, false, true>::of, 2> {};
struct lt : curried<comparing<true, false, false>::of, 2> {};
struct le : curried<comparing<true, true, false>::of, 2> {};
struct gt : curried<comparing<false, false, true>::of, 2> {};
struct ge : curried<comparing<false, true, true>::of, 2> {};
struct not_ : curried<negation, 1> {};
struct and_ : curried<both, 2> {};
struct or_ : curried<either, 2> {};
struct xor_ : neq {};
struct if_ : curried<branch, 3> {};
struct fix : curried<fixed_point, 1> {};
#if LMF_NORRI_ABI == 2023
template <class Function, class Arg> using apply = typename Function::type::template app<Arg>::type;
#endif
}  // namespace names

}  // namespace norri
}  // namespace rt1
}  // namespace lmf

#endif
