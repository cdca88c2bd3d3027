#include <type_traits>

struct set_value_t {};
struct set_error_t {};
struct set_stopped_t {};
struct Error {};
template <class...>
struct Completions;

#ifdef EXPERT
#include "expert/signatures.hpp"
#else
#include "signatures.hpp"
#endif

struct Callable {
  long operator()(int) const;
  long operator()(char, char) const;
  void operator()() const;
};

static_assert(std::is_same_v<
              signatures::after_t<Callable, Completions<set_value_t(int), set_stopped_t(),
                                                        set_value_t(char, char), set_value_t()>>,
              Completions<set_value_t(long), set_error_t(Error), set_stopped_t(), set_value_t()>>);
static_assert(std::is_same_v<signatures::after_t<Callable, Completions<set_error_t(int)>>,
                             Completions<set_error_t(int)>>);
static_assert(std::is_same_v<signatures::after_t<Callable, Completions<>>, Completions<>>);
