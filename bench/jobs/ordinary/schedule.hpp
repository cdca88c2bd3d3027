// A component is the address of a variable, and each set of them ends in a null pointer.
namespace schedule {
template <class> constexpr char id = 0;
template <class> constexpr const char* ids = nullptr;
template <class... T> constexpr const char* ids<List<T...>>[] = {&id<T>..., nullptr};
using Set = const char* const*;
constexpr bool overlap(Set a, Set b) {
  for (; *a; ++a)
    for (Set each = b; *each; ++each)
      if (*a == *each) return true;
  return false;
}
struct Stages {
  int at[32]{};
};
template <unsigned N> constexpr Stages assign(const Set (&reads)[N], const Set (&writes)[N]) {
  Stages s;
  for (unsigned i = 1; i < N; ++i)
    for (unsigned j = i; j--;)
      if (s.at[j] >= s.at[i] && (overlap(writes[i], writes[j]) || overlap(writes[i], reads[j]) ||
                                 overlap(reads[i], writes[j])))
        s.at[i] = s.at[j] + 1;
  return s;
}
template <class, class> struct stages;
template <class... R, class... W, std::size_t... I>
struct stages<List<System<R, W>...>, std::index_sequence<I...>> {
  static constexpr Stages all = assign({ids<R>...}, {ids<W>...});
  using type = std::integer_sequence<long long, all.at[I]...>;
};
template <class> constexpr unsigned length = 0;
template <class... T> constexpr unsigned length<List<T...>> = sizeof...(T);
template <class L> using stages_t = typename stages<L, std::make_index_sequence<length<L>>>::type;
}  // namespace schedule
