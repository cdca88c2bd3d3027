// Reports a failure whose text is computed: `failing<encoded<Text>, Culprits...>::type`.
#ifndef LMF_RT2_MESSAGE
#define LMF_RT2_MESSAGE

#include "indices.hpp"
#include "report.hpp"
#include "text.hpp"

namespace lmf::rt2 {

// A backtrace would list each character of a string, so the text is held seven bytes to a number.
template <word length, word... sevens> struct message {
  static constexpr word size = length;
  static constexpr char at(word place) {
    const word all[] = {sevens..., 0};
    return place < size ? static_cast<char>(all[place / 7] >> place % 7 * 8) : '\0';
  }
};

template <word size> constexpr word seven_from(const char (&text)[size], word start) {
  word bytes = 0;
  for (word place = lesser(start + 7, size); place > start;)
    bytes = bytes << 8 | static_cast<unsigned char>(text[--place]);
  return bytes;
}
template <class Text, class = typename indices<word(sizeof Text::value + 5) / 7>::type>
struct encoding;
template <class Text, word... part> struct encoding<Text, numbers<word, part...>> {
  using type = message<word(sizeof Text::value) - 1, rt2::seven_from(Text::value, 7 * part)...>;
};
template <class Text> using encoded = typename encoding<Text>::type;

#ifdef LMF_RT2_STOPS
template <char... bytes> constexpr error<sizeof...(bytes) + 1> spelt() {
  const error<sizeof...(bytes) + 1> made{{bytes..., '\0'}, nullptr};
  return made;
}
template <class Message, word... place> constexpr auto spell(numbers<word, place...>*) {
  return rt2::spelt<Message::at(place)...>();
}
template <class Message, class... Culprits> struct failing {
  using places = typename indices<Message::size>::type;
  static constexpr auto error = rt2::stop<0>(rt2::spell<Message>(static_cast<places*>(nullptr)));
  using type = number<error.message[0]>;
};
#else
// Clang shows a text as numbers unless all of it is printable ASCII.
constexpr char printable(char byte) {
  const int code = static_cast<unsigned char>(byte);
  return code < ' ' ? ' ' : code > '~' ? '?' : byte;
}
template <word size> struct line {
  char text[size];
};
template <class Message, word start, word... place>
constexpr line<sizeof...(place) + 1> spell(numbers<word, place...>*) {
  return {{rt2::printable(Message::at(start + place))..., '\0'}};
}
template <class Message, word start, word end>
constexpr auto part_of =
    rt2::spell<Message, start>(static_cast<typename indices<end - start>::type*>(nullptr));

// Clang shows the arguments of a call that fails, but no more than 35 characters of each. So the
// text is cut after a space wherever it has to be.
template <class Message> constexpr word start_of(word part) {
  word start = 0;
  for (; part > 0 && start < Message::size; --part) {
    word end = lesser(start + 35, Message::size);
    while (end < Message::size && end > start + 10 && Message::at(end - 1) != ' ') --end;
    start = end > start + 10 ? end : lesser(start + 35, Message::size);
  }
  return start;
}
template <class Message> constexpr word count_parts() {
  word count = 1;
  while (rt2::start_of<Message>(count) < Message::size) ++count;
  return count;
}

inline bool the_program_fails() { return false; }
struct says {
  template <class... Lines> constexpr bool operator()(Lines...) const {
    return sizeof...(Lines) == 0 || the_program_fails();
  }
};
template <class Message, word... part> constexpr bool report(numbers<word, part...>*) {
  return says()(
      part_of<Message, rt2::start_of<Message>(part), rt2::start_of<Message>(part + 1)>...);
}
template <class Message, class... Culprits> struct failing {
  using parts = typename indices<rt2::count_parts<Message>()>::type;
  static_assert(rt2::report<Message>(static_cast<parts*>(nullptr)));
};
#endif

}  // namespace lmf::rt2

#endif
