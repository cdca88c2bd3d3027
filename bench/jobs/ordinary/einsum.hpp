namespace einsum {
template <unsigned N> struct text {
  char c[N];
  constexpr text(const char (&s)[N]) {
    for (unsigned i = 0; i < N; ++i) c[i] = s[i];
  }
};
template <class> constexpr int extents = 0;
template <int... N> constexpr int extents<Shape<N...>>[] = {N..., 0};
struct Result {
  int count = 0, n[8]{};
};
constexpr Result solve(const char* c, std::initializer_list<const int*> operands) {
  int known[26]{};
  for (const int* n : operands) {
    for (; *c >= 'a'; ++c, ++n) {
      int& bound = known[*c - 'a'];
      if (!*n || (bound && bound != *n)) throw "an operand does not fit";
      bound = *n;
    }
    if (*n) throw "the rank is wrong";
    ++c;
  }
  Result result;
  while (*++c)
    if (!(result.n[result.count++] = known[*c - 'a'])) throw "an index is only in the output";
  return result;
}
template <const Result& r, class = std::make_index_sequence<r.count>> struct lift;
template <const Result& r, std::size_t... I> struct lift<r, std::index_sequence<I...>> {
  using type = Shape<r.n[I]...>;
};
template <text, class> constexpr Result solved{};
template <text spec, class... S>
constexpr Result solved<spec, List<S...>> = solve(spec.c, {extents<S>...});
template <text spec, class Operands> using shape_t = typename lift<solved<spec, Operands>>::type;
}  // namespace einsum
