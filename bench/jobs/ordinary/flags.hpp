namespace flags {
template <unsigned N> struct text {
  char c[N];
  constexpr text(const char (&s)[N]) {
    for (unsigned i = 0; i < N; ++i) c[i] = s[i];
  }
};
// g++ 12 confuses template arguments that have arrays with gaps, so this cannot be one.
struct Counts {
  int all = 0, of[26]{};
  constexpr Counts(const char* line) {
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
template <class...> struct found {};
template <class... T, char c, class V, int n>
found<T..., Seen<c, V, n>> operator+(found<T...>, Seen<c, V, n>*);
template <class... T, char c, class V> found<T...> operator+(found<T...>, Seen<c, V, 0>*);
template <class... T> Parsed<T...>* parsed(found<T...>);
template <class, text> struct given;
template <char... c, class... V, text line> struct given<List<Flag<c, V>...>, line> {
  static constexpr Counts counts{line.c};
  static_assert((0 + ... + counts.of[c - 'a']) == counts.all, "no such flag");
  using type = std::remove_pointer_t<decltype(parsed(
      (found<>() + ... + static_cast<Seen<c, V, counts.of[c - 'a']>*>(nullptr))))>;
};
template <class Known, text line> using given_t = typename given<Known, line>::type;
}  // namespace flags
