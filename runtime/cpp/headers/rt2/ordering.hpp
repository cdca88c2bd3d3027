// The order of types by name.
//
// g++ and clang leave out a default argument, or write it, as the file first spelt the type. So the
// name of a type with template arguments is put together from those that deduction finds.
#ifndef LMF_RT2_ORDERING
#define LMF_RT2_ORDERING

#include <utility>

#include "naming.hpp"

namespace lmf::rt2::ordering {

using naming::name;
using naming::text;

constexpr int compare(const char* one, const char* other, word size) {
  return __builtin_memcmp(one, other, static_cast<decltype(sizeof 0)>(size));
}

#if (defined(__GNUC__) || defined(__clang__)) && !defined(__EDG__)
// A name, as the pieces that it is made of.
struct key {
  const text* pieces;
  word count;
};

constexpr bool is_before(const key& one, const key& other) {
  for (word left = 0, right = 0, in_left = 0, in_right = 0; right != other.count;) {
    if (left == one.count) return true;
    const text &first = one.pieces[left], &second = other.pieces[right];
    const word size = first.size - in_left < second.size - in_right ? first.size - in_left
                                                                    : second.size - in_right;
    if (const int order = ordering::compare(first.start + in_left, second.start + in_right, size))
      return order < 0;
    in_left = in_left + size == first.size ? 0 : in_left + size;
    in_right = in_right + size == second.size ? 0 : in_right + size;
    if (in_left == 0) ++left;
    if (in_right == 0) ++right;
  }
  return false;
}

template <word size> struct pieces {
  text at[size];
};
template <class Type> struct parted {
  static constexpr word count = 1;
  static constexpr pieces<1> all{{name<Type>}};
};
template <class Type> constexpr key key_of = {parted<Type>::all.at, parted<Type>::count};

template <word size, word count>
constexpr pieces<size> enclose(text opening, const key (&parts)[count], text closing) {
  pieces<size> made{{opening}};
  word end = 1;
  for (word part = 0; part + 1 < count; ++part) {
    if (part > 0) made.at[end++] = {", ", 2};
    for (word i = 0; i < parts[part].count; ++i) made.at[end++] = parts[part].pieces[i];
  }
  made.at[end] = closing;
  return made;
}
template <word count> constexpr word count_pieces(const key (&parts)[count]) {
  word pieces = count > 1 ? count : 2;
  for (const key& part : parts) pieces += part.count;
  return pieces;
}

// The name of a template and its `<`, from that of a class whose one argument it is.
template <word size> struct letters {
  char at[size];
};
template <word size> constexpr letters<size> opening_in(text holder) {
  letters<size> made{};
  for (word i = 0; i + 1 < size; ++i) made.at[i] = holder.start[holder.size - size + i];
  made.at[size - 1] = '<';
  return made;
}
constexpr word opening_size(text holder) {
  word at = 0;
  while (holder.start[at] != '<') ++at;
  return holder.size - at - 1;
}
template <class Holder> struct opening {
  static constexpr word size = ordering::opening_size(name<Holder>);
  static constexpr letters<size> all = ordering::opening_in<size>(name<Holder>);
  static constexpr text value = {all.at, size};
};

template <class Holder, class... Arguments> struct applied {
  static constexpr key parts[] = {key_of<Arguments>..., {}};
  static constexpr word count = ordering::count_pieces(parts);
  static constexpr auto all = ordering::enclose<count>(opening<Holder>::value, parts, {">", 1});
};

// Constants, without what stands around them.
inline constexpr word before_constants = naming::before + name<constants<>>.size - 1;
template <auto... values> struct parted<constants<values...>> {
  static constexpr word count = 1;
  static constexpr pieces<1> all{{naming::within(naming::signature<constants<values...>>(),
                                                 before_constants, naming::after + 1)}};
};

template <template <class...> class> struct of_types;
template <template <class...> class Template, class... Types>
struct parted<Template<Types...>> : applied<of_types<Template>, Types...> {};

template <template <auto...> class> struct of_constants;
template <template <auto...> class Template, auto... values> struct parted<Template<values...>> {
  static constexpr word count = 2;
  static constexpr pieces<2> all{
      {opening<of_constants<Template>>::value,
       naming::within(naming::signature<constants<values...>>(), before_constants, naming::after)}};
};

template <template <class, auto, auto...> class> struct of_type_and_constants;
template <template <class, auto, auto...> class Template, class Type, auto first, auto... rest>
struct parted<Template<Type, first, rest...>>
    : applied<of_type_and_constants<Template>, Type, constants<first, rest...>> {};

template <template <auto, class, class...> class> struct of_constant_and_types;
template <template <auto, class, class...> class Template, auto value, class First, class... Rest>
struct parted<Template<value, First, Rest...>>
    : applied<of_constant_and_types<Template>, constants<value>, First, Rest...> {};

template <template <class, auto, class, class...> class> struct of_constant_among_types;
template <template <class, auto, class, class...> class Template, class Type, auto value,
          class Next, class... Rest>
struct parted<Template<Type, value, Next, Rest...>>
    : applied<of_constant_among_types<Template>, Type, constants<value>, Next, Rest...> {};

// A pointer, a function and the like are named as the same `Shape` around `hole`, and then `Parts`.
// One without template arguments in it keeps its own name.
struct hole;
template <bool, class Whole, class Shape, class... Parts> struct shaped {
  static constexpr word count = 1;
  static constexpr pieces<1> all{{name<Whole>}};
};
template <class Whole, class Shape, class... Parts> struct shaped<true, Whole, Shape, Parts...> {
  static constexpr key parts[] = {key_of<Parts>..., {}};
  static constexpr word count = ordering::count_pieces(parts);
  static constexpr auto all =
      ordering::enclose<count>({"(", sizeof...(Parts) > 1}, parts, name<Shape>);
};
template <class Whole, class Shape, class... Parts>
using compound = shaped<((parted<Parts>::count > 1) || ...), Whole, Shape, Parts...>;

template <class T> struct parted<T*> : compound<T*, hole*, T> {};
template <class T> struct parted<T&> : compound<T&, hole&, T> {};
template <class T> struct parted<T&&> : compound<T&&, hole&&, T> {};
template <class T, class Owner>
struct parted<T Owner::*> : compound<T Owner::*, hole hole::*, T, Owner> {};
template <class T> struct parted<const T> : compound<const T, const hole, T> {};
template <class T> struct parted<volatile T> : compound<volatile T, volatile hole, T> {};
template <class T>
struct parted<const volatile T> : compound<const volatile T, const volatile hole, T> {};

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.
// An array has the qualifiers of its elements, so each needs a specialization that is more special.
#define LMF_RT2_ARRAYS_OF(Element)                                                         \
  template <class T> struct parted<Element[]> : compound<Element[], hole* [], Element> {}; \
  template <class T, decltype(sizeof 0) size>                                              \
  struct parted<Element[size]> : compound<Element[size], hole* [size], Element> {};
LMF_RT2_ARRAYS_OF(T)
LMF_RT2_ARRAYS_OF(const T)
LMF_RT2_ARRAYS_OF(volatile T)
LMF_RT2_ARRAYS_OF(const volatile T)

#define LMF_RT2_FUNCTIONS(suffix) \
  template <class T, class... Ts> \
  struct parted<T(Ts...) suffix> : compound<T(Ts...) suffix, hole() suffix, T, Ts...> {};
LMF_RT2_FUNCTIONS()
LMF_RT2_FUNCTIONS(const)
LMF_RT2_FUNCTIONS(noexcept)
LMF_RT2_FUNCTIONS(const noexcept)
// NOLINTEND(bugprone-macro-parentheses)
#else
using key = text;
template <class Type> constexpr key key_of = name<Type>;

constexpr bool is_before(const key& one, const key& other) {
  const int order =
      ordering::compare(one.start, other.start, one.size < other.size ? one.size : other.size);
  return order != 0 ? order < 0 : one.size < other.size;
}
#endif

template <class One, class Other>
constexpr bool precedes = ordering::is_before(key_of<One>, key_of<Other>);

template <word size> struct ranking {
  word at[size];
};

// For each name, its place in the order. It is a merge sort, of which `from` and `to` take turns.
template <word size> constexpr ranking<size> rank(const key (&all)[size], word count) {
  ranking<size> orders[2]{};
  for (word i = 0; i < count; ++i) orders[0].at[i] = i;
  int turn = 0;
  for (word width = 1; width < count; width *= 2, turn = 1 - turn) {
    const word* from = orders[turn].at;
    word* to = orders[1 - turn].at;
    for (word out = 0; out < count;) {
      const word middle = lesser(out + width, count), end = lesser(middle + width, count);
      for (word left = out, right = middle; out < end; ++out) {
        const bool takes_right =
            left == middle ||
            (right < end && ordering::is_before(all[from[right]], all[from[left]]));
        to[out] = from[takes_right ? right++ : left++];
      }
    }
  }
  for (word i = 0; i < count; ++i) orders[1 - turn].at[orders[turn].at[i]] = i;
  return orders[1 - turn];
}

// The same for a few names, by comparing each with each.
template <word size> constexpr ranking<size> rank_few(const key (&all)[size], word count) {
  ranking<size> places{};
  for (word later = 1; later < count; ++later) {
    for (word earlier = 0; earlier != later; ++earlier)
      ++places.at[ordering::is_before(all[later], all[earlier]) ? earlier : later];
  }
  return places;
}

template <class... Types> constexpr auto rank_all(list<Types...>*) {
  const key all[] = {key_of<Types>..., {}};
  if constexpr (sizeof...(Types) <= 8) {
    return ordering::rank_few(all, sizeof...(Types));
  } else {
    return ordering::rank(all, sizeof...(Types));
  }
}
template <class List> constexpr auto ranking_of = ordering::rank_all(static_cast<List*>(nullptr));

template <class List, class Places> struct ranked;
template <class List, word... place> struct ranked<List, numbers<word, place...>> {
  using type = std::integer_sequence<word, ranking_of<List>.at[place]...>;
};
template <class... Types>
using ranks = typename ranked<list<Types...>, typename indices<sizeof...(Types)>::type>::type;

}  // namespace lmf::rt2::ordering

#endif
