namespace policies {
template <int, class T> struct slot {};
template <class O> struct option {
  static_assert(sizeof(O*) == 0, "not an option of this container");
};
template <class T> struct option<Hash<T>> : slot<0, T> {
  static constexpr int bit = 1;
};
template <class T> struct option<Equal<T>> : slot<1, T> {
  static constexpr int bit = 2;
};
template <class T> struct option<Alloc<T>> : slot<2, T> {
  static constexpr int bit = 4;
};
template <int n> struct option<Capacity<n>> : slot<3, Capacity<n>> {
  static constexpr int bit = 8;
};
template <> struct option<Locked> : slot<4, Mutex> {
  static constexpr int bit = 16;
};
template <int K, class D, class T> T* get(slot<K, T>*);
template <int K, class D> D* get(...);
template <class H, class K> struct equal {
  using type = DefaultEqual<K>;
};
template <class H, class K>
  requires requires { typename H::key_equal; }
struct equal<H, K> {
  using type = typename H::key_equal;
};
template <class... O> struct all : option<O>... {
  static_assert((0 + ... + option<O>::bit) == (0 | ... | option<O>::bit),
                "an option is given twice");
};
template <class A, int K, class D> using at = std::remove_pointer_t<decltype(get<K, D>((A*)0))>;
template <class, class> struct config;
template <class Key, class... O> struct config<Key, L<O...>> {
  using A = all<O...>;
  using H = at<A, 0, DefaultHash<Key>>;
  using type = Config<Key, H, at<A, 1, typename equal<H, Key>::type>, at<A, 2, DefaultAlloc<Key>>,
                      at<A, 3, Capacity<16>>::value, at<A, 4, NoLock>>;
};
template <class K, class O> using config_t = typename config<K, O>::type;
}  // namespace policies
