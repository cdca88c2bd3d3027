// Counts the fields of an aggregate, by the initializers that it takes.
//
// A structured binding checks each count when it is used, so a wrong one cannot give a wrong list.
#ifndef LMF_RT2_AGGREGATE
#define LMF_RT2_AGGREGATE

#include <type_traits>
#include <utility>

#include "binding.hpp"

// The initializers that are tried here are short on purpose.
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wmissing-braces"
#pragma clang diagnostic ignored "-Wmissing-field-initializers"
#endif

namespace lmf::rt2::aggregate {

// In place of a count. `std.reflect` has a message for each of these numbers.
inline constexpr word no_aggregate = -1;
inline constexpr word like_a_tuple = -2;
inline constexpr word inherits_fields = -3;
inline constexpr word too_many = -4;
inline constexpr word uncountable = -5;

// Initializes any field but an array, of which it takes one element. The qualifiers rank a field's
// own constructor template first, then a value, then a reference, so that none is ambiguous.
// Nothing calls these, but g++ wants a body where a field's type is local.
struct anything {
  template <class Field> operator Field() const&& { __builtin_unreachable(); }
  template <class Field> operator Field&() const& { __builtin_unreachable(); }
  template <class Field> operator Field&&() const& { __builtin_unreachable(); }
};
template <word> using anything_at = anything;

// The same, but for a base of `Class`; or only for one that has fields.
template <class Class, bool takes_empty> class no_base {
  // Only a base is sure to be complete.
  template <class Part>
  static constexpr bool refuses =
      __is_base_of(Part, Class) &&
      !(takes_empty && __is_empty(std::conditional_t<__is_base_of(Part, Class), Part, anything>));
  // Private, since clang would go on from a deleted one to the base's first field.
  template <class Part, std::enable_if_t<refuses<Part>, int> = 0> operator Part() const&&;

 public:
  template <class Part, std::enable_if_t<!refuses<Part>, int> = 0> operator Part() const&& {
    __builtin_unreachable();
  }
  template <class Field> operator Field&() const& { __builtin_unreachable(); }
};

template <word count> using run = std::make_integer_sequence<word, count>*;
template <word... places> using run_of = std::integer_sequence<word, places...>*;

// Each of these tries an initializer between two runs of `anything`.
template <class Class, class... Middle, word... before, word... after>
auto try_values(run_of<before...>, run_of<after...>)
    -> decltype(static_cast<void>(Class{anything_at<before>()..., Middle()...,
                                        anything_at<after>()...}),
                'y');
template <class...> word try_values(...);
template <class Class, word before, word after, class... Middle>
inline constexpr bool takes_values =
    sizeof(aggregate::try_values<Class, Middle...>(run<before>(), run<after>())) == 1;

template <class Class, word... before, word... inside, word... after>
auto try_braces(run_of<before...>, run_of<inside...>, run_of<after...>)
    -> decltype(static_cast<void>(Class{
                    anything_at<before>()..., {anything_at<inside>()...}, anything_at<after>()...}),
                'y');
template <class> word try_braces(...);
template <class Class, word before, word inside, word after>
inline constexpr bool takes_braces =
    sizeof(aggregate::try_braces<Class>(run<before>(), run<inside>(), run<after>())) == 1;

// The least number from `low` to `high` that passes, or -1. The halves keep it shallow.
template <class Test, word low, word high> constexpr word first() {
  if constexpr (low > high) {
    return -1;
  } else if constexpr (low == high) {
    return Test::template passes<low>() ? low : -1;
  } else if constexpr (constexpr word found = aggregate::first<Test, low, (low + high) / 2>();
                       found >= 0) {
    return found;
  } else {
    return aggregate::first<Test, (low + high) / 2 + 1, high>();
  }
}

// The bases take the first of `parts` initializers, of which the first `needed` have to be there.
template <class Class, word parts, word needed, word bases = 0> constexpr word without_bases() {
  constexpr word after = distance(bases + 1, needed);
  if constexpr (bases == parts) {
    return 0;
    // NOLINTNEXTLINE(bugprone-branch-clone): `||` would instantiate both tests.
  } else if constexpr (takes_values<Class, bases, after, no_base<Class, false>>) {
    return parts - bases;
  } else if constexpr (!takes_values<Class, bases, after, anything>) {
    return parts - bases;
  } else if constexpr (takes_values<Class, bases, after, no_base<Class, true>>) {
    return aggregate::without_bases<Class, parts, needed, bases + 1>();
  } else {
    return inherits_fields;
  }
}

// The slow way, where a field cannot be made from `{}`: count values, then find the arrays among
// them.
inline constexpr word most_values = 256;

template <class Class> struct fills {
  template <word values> static constexpr bool passes() {
    if constexpr (takes_values<Class, values, 0>) {
      return !takes_values<Class, values + 1, 0>;
    } else {
      return false;
    }
  }
};

// Braces around all of an array leave room for no more values than before.
template <class Class, word start, word values> struct is_array_of {
  template <word size> static constexpr bool passes() {
    if constexpr (takes_braces<Class, start, size, values - start - size>) {
      return !takes_braces<Class, start, size, values - start - size + 1>;
    } else {
      return false;
    }
  }
};

template <class Class, word values, word start = 0, word parts = 0> constexpr word parts_among() {
  if constexpr (start == values || parts > most_fields) {
    return parts;
  } else if constexpr (takes_braces<Class, start, 0, values - start - 1>) {
    return aggregate::parts_among<Class, values, start + 1, parts + 1>();
  } else {
    constexpr word size = aggregate::first<is_array_of<Class, start, values>, 2, values - start>();
    return aggregate::parts_among<Class, values, start + (size < 0 ? 1 : size), parts + 1>();
  }
}

template <class Class> constexpr word count_by_values() {
  constexpr word values = aggregate::first<fills<Class>, 1, most_values>();
  // A `{}` after them all would be for a field that `anything` cannot initialize.
  if constexpr (values < 0 || takes_braces<Class, distance(0, values), 0, 0>) {
    return uncountable;
  } else if constexpr (constexpr word parts = aggregate::parts_among<Class, values>();
                       parts > most_fields) {
    return too_many;
  } else {
    return aggregate::without_bases<Class, parts, values>();
  }
}

#ifdef LMF_RT2_BINDS_PACKS
struct counter {
  template <class... Declared> static constexpr number<sizeof...(Declared)> of(const Declared&...) {
    return {};
  }
};

// A pack counts by itself, but it would also take the fields of a base.
template <class Class> constexpr word check_bases() {
  if constexpr (takes_values<Class, 0, 0>) {
    return aggregate::without_bases<Class, most, 0>();
  } else {
    return aggregate::count_by_values<Class>();
  }
}
template <class Class> constexpr word count_aggregate() {
  if constexpr (aggregate::check_bases<Class>() == inherits_fields) {
    return inherits_fields;
  } else {
    return decltype(binding<0>::visit<counter>(std::declval<Class&>()))::value;
  }
}
#else
// The fast way: a `{}` takes a whole field, even an array, and the count can be bisected.
template <class Class, word parts, class... More>
inline constexpr bool takes_defaults =
    sizeof(binding<parts>::template takes<Class, More...>(0)) == 1;

template <class Class> constexpr word count_by_defaults() {
  constexpr word half = takes_defaults<Class, 32> ? 32 : 0;
  constexpr word sixteens = half + (takes_defaults<Class, half + 16> ? 16 : 0);
  constexpr word eights = sixteens + (takes_defaults<Class, sixteens + 8> ? 8 : 0);
  constexpr word fours = eights + (takes_defaults<Class, eights + 4> ? 4 : 0);
  constexpr word twos = fours + (takes_defaults<Class, fours + 2> ? 2 : 0);
  constexpr word ones = twos + (takes_defaults<Class, twos + 1> ? 1 : 0);
  constexpr word parts = ones + (takes_defaults<Class, ones + 1> ? 1 : 0);
  if constexpr (!takes_defaults<Class, parts, anything>) {
    return aggregate::without_bases<Class, parts, 0>();
  } else if constexpr (parts == most_fields) {
    return too_many;
  } else {
    return aggregate::count_by_values<Class>();
  }
}

template <class Class> constexpr word count_aggregate() {
  if constexpr (takes_defaults<Class, 0>) {
    return aggregate::count_by_defaults<Class>();
  } else {
    return aggregate::count_by_values<Class>();
  }
}
#endif

template <class Class, class = void> inline constexpr bool is_struct = false;
template <class Class>
inline constexpr bool is_struct<Class, decltype(void(sizeof(Class)))> =
    __is_class(Class) && __is_aggregate(Class);

// A structured binding gives what `get` does for such a class, and not its fields.
template <class Class, class = void> inline constexpr bool has_tuple_size = false;
template <class Class>
inline constexpr bool has_tuple_size<Class, decltype(void(sizeof(std::tuple_size<Class>)))> = true;

template <class Class> constexpr word count_fields() {
  if constexpr (!is_struct<Class>) {
    return no_aggregate;
  } else if constexpr (has_tuple_size<Class>) {
    return like_a_tuple;
  } else {
    return aggregate::count_aggregate<Class>();
  }
}
template <class Class> inline constexpr word count = aggregate::count_fields<Class>();
template <class Class> inline constexpr word count<const Class> = count<Class>;
template <class Class> inline constexpr word count<volatile Class> = count<Class>;
template <class Class> inline constexpr word count<const volatile Class> = count<Class>;

}  // namespace lmf::rt2::aggregate

#ifdef __clang__
#pragma clang diagnostic pop
#endif

#endif
