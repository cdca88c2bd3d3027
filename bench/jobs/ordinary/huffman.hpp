// Two queues: the leaves in order of weight, and the nodes as they are made.
namespace huffman {
struct Lengths {
  int at[64]{};
};
template <int N> constexpr Lengths build(const int (&given)[N]) {
  int weight[2 * N]{}, order[N]{}, parent[2 * N]{};
  for (int i = 0; i < N; ++i) {
    int j = i;
    for (const int w = weight[i] = given[i]; j && w < given[order[j - 1]]; --j)
      order[j] = order[j - 1];
    order[j] = i;
  }
  for (int made = N, leaf = 0, node = N; made < 2 * N - 1; ++made)
    for (int side = 0; side < 2; ++side) {
      const int least =
          leaf < N && (node == made || given[order[leaf]] <= weight[node]) ? order[leaf++] : node++;
      parent[least] = made;
      weight[made] += weight[least];
    }
  Lengths depth;
  for (int i = 2 * N - 2; i--;) depth.at[i] = depth.at[parent[i]] + 1;
  return depth;
}
template <class, class> struct lengths;
template <int... W, std::size_t... I>
struct lengths<std::integer_sequence<int, W...>, std::index_sequence<I...>> {
  static constexpr Lengths all = build({W...});
  using type = std::integer_sequence<long long, all.at[I]...>;
};
template <class S> using lengths_t = typename lengths<S, std::make_index_sequence<S::size()>>::type;
}  // namespace huffman
