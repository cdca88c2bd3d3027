namespace broadcast {
template <class> constexpr int extents = 0;
template <int... N> constexpr int extents<Shape<N...>>[] = {sizeof...(N), N...};
// The last extent is first. A rank of -1 says that the shapes do not agree.
struct Result {
  int rank = 0, n[8]{};
};
constexpr Result agree(std::initializer_list<const int*> shapes) {
  Result r;
  for (const int* shape : shapes) {
    const int rank = *shape;
    for (int i = 0; i < rank; ++i) {
      const int given = shape[rank - i];
      if (r.n[i] <= 1)
        r.n[i] = given;
      else if (given != 1 && given != r.n[i])
        return {-1};
    }
    if (rank > r.rank) r.rank = rank;
  }
  return r;
}
template <class> constexpr Result agreed{};
template <class... S> constexpr Result agreed<List<S...>> = agree({extents<S>...});
template <const Result& r, class = std::make_index_sequence<r.rank<0 ? 0 : r.rank>> struct lift;
template <const Result& r, std::size_t... I> struct lift<r, std::index_sequence<I...>> {
  using type = std::conditional_t<(r.rank < 0), void, Shape<r.n[r.rank - 1 - I]...>>;
};
template <class Shapes> using common_t = typename lift<agreed<Shapes>>::type;
}  // namespace broadcast
