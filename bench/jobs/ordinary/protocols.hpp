namespace protocols {
namespace detail {
template <class P> struct dual {
  static_assert(!sizeof(P*), "not a protocol");
};
template <> struct dual<st::end> {
  using type = st::end;
};
template <> struct dual<st::again> {
  using type = st::again;
};
template <class M, class P> struct dual<st::send<M, P>> {
  using type = st::recv<M, typename dual<P>::type>;
};
template <class M, class P> struct dual<st::recv<M, P>> {
  using type = st::send<M, typename dual<P>::type>;
};
template <class... P> struct dual<st::choose<P...>> {
  using type = st::offer<typename dual<P>::type...>;
};
template <class... P> struct dual<st::offer<P...>> {
  using type = st::choose<typename dual<P>::type...>;
};
template <class P> struct dual<st::loop<P>> {
  using type = st::loop<typename dual<P>::type>;
};
#ifdef __clang__
template <class A, class B> inline constexpr bool converts = __is_convertible(A, B);
#else
template <class T> T&& make();
template <class T> void accept(T);
template <class A, class B>
inline constexpr bool converts = requires { detail::accept<B>(detail::make<A>()); };
template <> inline constexpr bool converts<void, void> = true;
#endif
}  // namespace detail
template <class P> using dual_t = typename detail::dual<P>::type;

template <class, class> inline constexpr bool compatible_v = false;
template <> inline constexpr bool compatible_v<st::end, st::end> = true;
template <> inline constexpr bool compatible_v<st::again, st::again> = true;
template <class A, class P, class B, class Q>
inline constexpr bool compatible_v<st::send<A, P>, st::recv<B, Q>> =
    detail::converts<A, B> && compatible_v<P, Q>;
template <class A, class P, class B, class Q>
inline constexpr bool compatible_v<st::recv<B, Q>, st::send<A, P>> =
    detail::converts<A, B> && compatible_v<P, Q>;
template <class P, class Q>
inline constexpr bool compatible_v<st::loop<P>, st::loop<Q>> = compatible_v<P, Q>;
namespace detail {
template <int Spare, class, class> inline constexpr bool covered = Spare > 0;
template <class... P, class... Q>
inline constexpr bool covered<0, st::choose<P...>, st::offer<Q...>> = (compatible_v<P, Q> && ...);
template <int Spare, class P, class... Ps, class Q, class... Qs>
  requires(Spare > 0)
inline constexpr bool covered<Spare, st::choose<P, Ps...>, st::offer<Q, Qs...>> =
    compatible_v<P, Q> && covered<Spare, st::choose<Ps...>, st::offer<Qs...>>;
}  // namespace detail
template <class... P, class... Q>
inline constexpr bool compatible_v<st::choose<P...>, st::offer<Q...>> =
    detail::covered<int(sizeof...(Q)) - int(sizeof...(P)), st::choose<P...>, st::offer<Q...>>;
template <class... P, class... Q>
inline constexpr bool compatible_v<st::offer<Q...>, st::choose<P...>> =
    detail::covered<int(sizeof...(Q)) - int(sizeof...(P)), st::choose<P...>, st::offer<Q...>>;
}  // namespace protocols
