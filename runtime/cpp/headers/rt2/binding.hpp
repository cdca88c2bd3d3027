// A structured binding of any number of fields. Without a pack, each number has to be spelled out.
#ifndef LMF_RT2_BINDING
#define LMF_RT2_BINDING

#include "base.hpp"

#if __cpp_structured_bindings >= 202411L || (defined(__GNUC__) && __GNUC__ >= 16)
#define LMF_RT2_BINDS_PACKS
#endif

#pragma GCC diagnostic push
#ifdef LMF_RT2_BINDS_PACKS
#pragma GCC diagnostic ignored "-Wc++26-extensions"
#else
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#endif

namespace lmf::rt2 {

inline constexpr word most_fields = 64;

// `visit` calls `Visitor::of<Declared...>(fields...)`.
#ifdef LMF_RT2_BINDS_PACKS
template <word> struct binding {
  template <class Visitor, class Object> static constexpr decltype(auto) visit(Object& object) {
    [[maybe_unused]] auto& [... fields] = object;
    return Visitor::template of<decltype(fields)...>(fields...);
  }
};
#else
// `takes` tells whether a `{}` for each field, and then `More`, can initialize the class.
template <word fields> struct binding;

template <> struct binding<0> {
  template <class Visitor, class Object> static constexpr decltype(auto) visit(Object&) {
    return Visitor::template of<>();
  }
  template <class Class, class... More>
  static auto takes(int) -> decltype(static_cast<void>(Class{More()...}), 'y');
  template <class...> static word takes(long);
};

// A list of fields is some full rows of eight, and then one to eight more.
#define LMF_RT2_ROW_1(each, row) each(row##1)
#define LMF_RT2_ROW_2(each, row) LMF_RT2_ROW_1(each, row), each(row##2)
#define LMF_RT2_ROW_3(each, row) LMF_RT2_ROW_2(each, row), each(row##3)
#define LMF_RT2_ROW_4(each, row) LMF_RT2_ROW_3(each, row), each(row##4)
#define LMF_RT2_ROW_5(each, row) LMF_RT2_ROW_4(each, row), each(row##5)
#define LMF_RT2_ROW_6(each, row) LMF_RT2_ROW_5(each, row), each(row##6)
#define LMF_RT2_ROW_7(each, row) LMF_RT2_ROW_6(each, row), each(row##7)
#define LMF_RT2_ROW_8(each, row) LMF_RT2_ROW_7(each, row), each(row##8)
#define LMF_RT2_ROWS_0(each)
#define LMF_RT2_ROWS_1(each) LMF_RT2_ROWS_0(each) LMF_RT2_ROW_8(each, 1),
#define LMF_RT2_ROWS_2(each) LMF_RT2_ROWS_1(each) LMF_RT2_ROW_8(each, 2),
#define LMF_RT2_ROWS_3(each) LMF_RT2_ROWS_2(each) LMF_RT2_ROW_8(each, 3),
#define LMF_RT2_ROWS_4(each) LMF_RT2_ROWS_3(each) LMF_RT2_ROW_8(each, 4),
#define LMF_RT2_ROWS_5(each) LMF_RT2_ROWS_4(each) LMF_RT2_ROW_8(each, 5),
#define LMF_RT2_ROWS_6(each) LMF_RT2_ROWS_5(each) LMF_RT2_ROW_8(each, 6),
#define LMF_RT2_ROWS_7(each) LMF_RT2_ROWS_6(each) LMF_RT2_ROW_8(each, 7),
#define LMF_RT2_EACH(each, rows, rest) LMF_RT2_ROWS_##rows(each) LMF_RT2_ROW_##rest(each, 0)

#define LMF_RT2_NAME(place) LMF_field_##place
#define LMF_RT2_TYPE(place) decltype(LMF_field_##place)
#define LMF_RT2_BRACES(place) \
  {                           \
  }

#define LMF_RT2_BIND(rows, rest)                                                                   \
  template <> struct binding<8 * (rows) + (rest)> {                                                \
    template <class Visitor, class Object> static constexpr decltype(auto) visit(Object& object) { \
      auto& [LMF_RT2_EACH(LMF_RT2_NAME, rows, rest)] = object;                                     \
      return Visitor::template of<LMF_RT2_EACH(LMF_RT2_TYPE, rows, rest)>(                         \
          LMF_RT2_EACH(LMF_RT2_NAME, rows, rest));                                                 \
    }                                                                                              \
    template <class Class, class... More>                                                          \
    static auto takes(int)                                                                         \
        -> decltype(static_cast<void>(Class{LMF_RT2_EACH(LMF_RT2_BRACES, rows, rest), More()...}), \
                    'y');                                                                          \
    template <class...> static word takes(long);                                                   \
  }
#define LMF_RT2_BIND_ROW(rows) \
  LMF_RT2_BIND(rows, 1);       \
  LMF_RT2_BIND(rows, 2);       \
  LMF_RT2_BIND(rows, 3);       \
  LMF_RT2_BIND(rows, 4);       \
  LMF_RT2_BIND(rows, 5);       \
  LMF_RT2_BIND(rows, 6);       \
  LMF_RT2_BIND(rows, 7);       \
  LMF_RT2_BIND(rows, 8)

LMF_RT2_BIND_ROW(0);
LMF_RT2_BIND_ROW(1);
LMF_RT2_BIND_ROW(2);
LMF_RT2_BIND_ROW(3);
LMF_RT2_BIND_ROW(4);
LMF_RT2_BIND_ROW(5);
LMF_RT2_BIND_ROW(6);
LMF_RT2_BIND_ROW(7);
#endif

}  // namespace lmf::rt2

#pragma GCC diagnostic pop

#endif
