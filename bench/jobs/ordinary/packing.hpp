// A size is a multiple of its alignment, so a member starts after all that are sorted before it.
namespace packing {
template <class, class> struct plan;
template <class> struct of;
template <template <class...> class L, class... T> struct of<L<T...>> {
  static constexpr int size[] = {sizeof(T)..., 0}, align[] = {alignof(T)..., 1};
};
constexpr long long offset(const int* size, const int* align, int count, int i) {
  long long at = 0;
  for (int j = 0, own = align[i]; j < count; ++j)
    if (align[j] > own - (j < i)) at += size[j];
  return at;
}
template <class A, std::size_t... I> struct plan<A, std::index_sequence<I...>> {
  using type = std::integer_sequence<long long, offset(A::size, A::align, sizeof...(I), I)...>;
};
template <class L>
using offsets_t =
    typename plan<of<L>, std::make_index_sequence<sizeof of<L>::size / sizeof(int) - 1>>::type;
constexpr long long rounded(long long size, unsigned aligns) {
  const int most = 1 << (31 - __builtin_clz(aligns));
  return (size + most - 1) / most * most;
}
template <class> constexpr long long size_v = 0;
template <template <class...> class L, class... T>
constexpr long long size_v<L<T...>> = rounded((0 + ... + sizeof(T)), (1 | ... | alignof(T)));
}  // namespace packing
