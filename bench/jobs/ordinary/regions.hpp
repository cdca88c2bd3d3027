namespace regions {
template <class> constexpr char id = 0;
struct Given {
  int start, stop;
  const char* access;
};
struct Joined {
  int count = 0, start[32]{}, stop[32]{}, first[32]{};
};
template <int N> constexpr Joined join(const Given (&all)[N]) {
  int order[N]{};
  for (int i = 0; i < N; ++i) {
    int j = i;
    for (const int start = all[i].start; j && start < all[order[j - 1]].start; --j)
      order[j] = order[j - 1];
    order[j] = i;
  }
  Joined r;
  int last = -1;
  for (const int i : order) {
    const Given& next = all[i];
    if (last >= 0 && next.start <= r.stop[last] && next.access == all[r.first[last]].access) {
      if (next.stop > r.stop[last]) r.stop[last] = next.stop;
    } else {
      if (last >= 0 && next.start < r.stop[last]) throw "regions with different access overlap";
      r.start[++last] = next.start, r.stop[last] = next.stop, r.first[last] = i;
    }
  }
  r.count = last + 1;
  return r;
}
#if __has_builtin(__type_pack_element)
template <int i, class... T> using nth = __type_pack_element<i, T...>;
#else
template <class> struct skip;
template <std::size_t... I> struct skip<std::index_sequence<I...>> {
  template <class T> static T* past(decltype(I, static_cast<void*>(nullptr))..., T*, ...);
};
template <int i, class... T>
using nth = std::remove_pointer_t<decltype(skip<std::make_index_sequence<i>>::past(
    static_cast<T*>(nullptr)...))>;
#endif
template <const Joined&, class, class...> struct lift;
template <const Joined& r, std::size_t... I, class... A>
struct lift<r, std::index_sequence<I...>, A...> {
  using type = List<Region<r.start[I], r.stop[I] - r.start[I], nth<r.first[I], A...>>...>;
};
template <class> struct joined;
template <int... S, int... N, class... A> struct joined<List<Region<S, N, A>...>> {
  static constexpr Joined all = join({Given{S, S + N, &id<A>}...});
  using type = typename lift<all, std::make_index_sequence<all.count>, A...>::type;
};
template <class L> using joined_t = typename joined<L>::type;
}  // namespace regions
