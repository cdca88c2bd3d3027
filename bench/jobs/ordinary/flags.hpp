namespace flags {
struct Counts {
  int all = 0, of[26]{};
  template <unsigned N>
  constexpr Counts(const char (&line)[N]) {
    bool is_flag = false, starts = true;
    for (const char* c = line; *c; ++c) {
      if (*c == ' ')
        starts = true;
      else if (starts)
        is_flag = *c == '-', starts = false;
      else if (is_flag)
        ++of[*c - 'a'], ++all;
    }
  }
};
template <class...>
struct found {};
template <class... T, char c, class V, int n>
found<T..., Seen<c, V, n>> operator+(found<T...>, Seen<c, V, n>*);
template <class... T, char c, class V>
found<T...> operator+(found<T...>, Seen<c, V, 0>*);
template <class... T>
Parsed<T...>* parsed(found<T...>);
template <class, Counts>
struct given;
template <char... c, class... V, Counts counts>
struct given<List<Flag<c, V>...>, counts> {
  static_assert((0 + ... + counts.of[c - 'a']) == counts.all, "no such flag");
  using type = std::remove_pointer_t<decltype(parsed(
      (found<>() + ... + static_cast<Seen<c, V, counts.of[c - 'a']>*>(nullptr))))>;
};
template <class Known, Counts counts>
using given_t = typename given<Known, counts>::type;
}  // namespace flags
