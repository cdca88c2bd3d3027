namespace routes {
struct Parsed {
  int count = 0, hash[16]{}, kind[16]{};
  template <unsigned N> constexpr Parsed(const char (&path)[N]) {
    for (const char* c = path; *c;) {
      if (*c == '/') {
        ++c;
        continue;
      }
      const bool captures = *c == '{';
      int h = 0;
      if (captures) {
        for (++c; *c != ':' && *c != '}'; ++c) h = (h * 31 + *c) % 1000003;
        kind[count] = *c == '}' || !__builtin_memcmp(c, ":str}", 5) ? 1
                      : !__builtin_memcmp(c, ":int}", 5)            ? 2
                      : !__builtin_memcmp(c, ":real}", 6)           ? 3
                                                          : throw "no such kind of capture";
        while (*c++ != '}') {
        }
      } else {
        for (; *c && *c != '/'; ++c) h = (h * 31 + *c) % 1000003;
      }
      hash[count++] = h;
    }
  }
};
template <int> struct kind {
  template <int h> using of = Literal<h>;
};
template <> struct kind<1> {
  template <int h> using of = Capture<h, const char*>;
};
template <> struct kind<2> {
  template <int h> using of = Capture<h, int>;
};
template <> struct kind<3> {
  template <int h> using of = Capture<h, double>;
};
template <Parsed p, class = std::make_index_sequence<p.count>> struct route;
template <Parsed p, std::size_t... I> struct route<p, std::index_sequence<I...>> {
  using type = Route<typename kind<p.kind[I]>::template of<p.hash[I]>...>;
};
}  // namespace routes
