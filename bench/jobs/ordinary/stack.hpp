// A fold over overloads, which instantiates no class for a step.
namespace stack {
template <class T, class... S> Stack<T, S...>& operator+(Stack<S...>&, Push<T>*);
template <class A, class... S> Stack<A, A, S...>& operator+(Stack<A, S...>&, Dup*);
template <class A, class... S> Stack<S...>& operator+(Stack<A, S...>&, Drop*);
template <class A, class B, class... S> Stack<B, A, S...>& operator+(Stack<A, B, S...>&, Swap*);
template <class A, class B, class... S>
Stack<Both<B, A>, S...>& operator+(Stack<A, B, S...>&, Pair*);
template <class A, class B, class... S>
Stack<Either<B, A>, S...>& operator+(Stack<A, B, S...>&, Merge*);
template <class A, class... S> Stack<A, S...>& operator+(Stack<A, A, S...>&, Merge*);
Stack<>& empty();
template <class... I> auto run(List<I...>*) -> decltype((empty() + ... + static_cast<I*>(nullptr)));
template <class Program>
using effect_t = std::remove_reference_t<decltype(run(static_cast<Program*>(nullptr)))>;
}  // namespace stack
