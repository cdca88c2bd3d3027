// Data within `constexpr` code, where every value is a word. A constructor without fields is a
// negative number, and any other is the index of its fields in a heap. The empty list is -1.
#ifndef LMF_RT2_HEAP
#define LMF_RT2_HEAP

#include "attempt.hpp"
#include "indices.hpp"

namespace lmf::rt2 {

struct heap {
  // Both compilers pay only for the part that is used. Past its end, the attempt fails.
  word at[1 << 16] = {};
  word top = 0;

  constexpr word make(word first) {
    at[top] = first;
    return top++;
  }
  constexpr word make(word first, word second) {
    at[top] = first;
    at[top + 1] = second;
    return (top += 2) - 2;
  }
  constexpr word make(word first, word second, word third) {
    at[top] = first;
    at[top + 1] = second;
    at[top + 2] = third;
    return (top += 3) - 3;
  }
  template <word size> constexpr word make(const word (&fields)[size]) {
    for (const word field : fields) at[top++] = field;
    return top - size;
  }

  // A part of the input, as a list.
  constexpr word read(const word* place, const word* stop) {
    if (place == stop) return -1;
    const word first = top;
    word end = top;
    while (place != stop) {
      at[end] = *place++;
      at[end + 1] = end + 2;
      end += 2;
    }
    at[end - 1] = -1;
    top = end;
    return first;
  }

  // A list of numbers from 1 up to and without `base`, as the digits of one number.
  constexpr word as_digits(word list, word base) const {
    word whole = 0;
    for (word scale = 1; list >= 0; list = at[list + 1], scale *= base) whole += scale * at[list];
    return whole;
  }
};

// A kernel that gives a list has `fill`, which takes the heap too. It is run once to find whether
// it is a constant and how long the list is, and once more for the elements.
template <class Kernel, word size> constexpr word length_of(const word (&input)[size]) {
  heap cells;
  word length = 0;
  for (word cell = Kernel::fill(cells, input); cell >= 0; cell = cells.at[cell + 1]) ++length;
  return length;
}

template <word length> struct words {
  word at[length + 1];
};
template <class Kernel, word length, word... input>
constexpr words<length> elements_of(numbers<word, input...>*) {
  heap cells;
  words<length> elements{};
  word index = 0;
  for (word cell = Kernel::fill(cells, {input..., 0}); cell >= 0; cell = cells.at[cell + 1])
    elements.at[index++] = cells.at[cell];
  return elements;
}
template <class Kernel, word length, class Input> struct filled {
  static constexpr words<length> value =
      rt2::elements_of<Kernel, length>(static_cast<Input*>(nullptr));
};
template <class Filled, class Indices> struct spelled;
template <class Filled, word... index> struct spelled<Filled, numbers<word, index...>> {
  using type = numbers<word, Filled::value.at[index]...>;
};
template <class Kernel, word length, class Input>
struct listed : spelled<filled<Kernel, length, Input>, typename indices<length>::type> {};

template <class Kernel, word... input, word length = rt2::length_of<Kernel>({input..., 0})>
typename listed<Kernel, length, numbers<word, input...>>::type attempt_list(int);
template <class, word...> failed attempt_list(long);

}  // namespace lmf::rt2

#endif
