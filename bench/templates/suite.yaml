# Every input comes from the C++ side. A ratio is to the first variant of its case.
version: 1
compilers: [g++, clang++-14, clang++-19]
runs: 5
timeout: 25
memory: 8G
input: |
  template <class T> struct wrap { using type = T; };

cases:
  - name: recursion
    sizes: [10, 100, 1000, 10000, 100000]
    source: programs/arithmetic.nri
    use: static_assert(sum_mod::type::apply<wrap<Int<${N}>>>::type::value == ${N}LL * (${N} + 1) / 2 % 1000003);
    variants:
      - name: step machine
        cpp: peers/step_machine.hpp
        use: static_assert(baseline::sum_to<${N}> == ${N}LL * (${N} + 1) / 2);
      - &tuned {name: tuned, pipeline: hm-templates}
      - &reference {name: reference, pipeline: hm-reference}
      - name: plain
        cpp: peers/plain_numbers.hpp
        use: static_assert(peer::SumTo<${N}>::value == ${N}LL * (${N} + 1) / 2);

  - name: tail recursion
    sizes: [10000, 100000]
    source: programs/loop.nri
    use: |
      using Total = loop::type::apply<wrap<Int<${N}>>>::type::apply<wrap<Int<0>>>::type;
      static_assert(Total::value == ${N}LL * (${N} + 1) / 2 % 1000003);
    variants: [*tuned]

  - name: cells
    sizes: [100, 1000, 10000]
    source: programs/cells.nri
    use: static_assert(sum_of_evens::type::apply<wrap<Int<${N}>>>::type::value == ${N} / 2 * (${N} / 2 + 1));
    variants: [*reference, *tuned]

  - name: fibonacci
    sizes: [14, 80]
    source: programs/fibonacci.nri
    use: static_assert(fib::type::apply<wrap<Int<${N}>>>::type::value > 0);
    variants:
      - *reference
      - *tuned
      - {name: plain, cpp: peers/plain_numbers.hpp, use: "static_assert(peer::Fib<${N}>::value > 0);"}

  - name: quicksort
    sizes: [16, 48, 500]
    source: programs/quicksort.nri
    input: |
      template <class T> struct wrap { using type = T; };
      template <int size> struct Sized { char bytes[size]; };
      template <int> struct Int;
      struct size_of {
        struct type {
          template <class T> struct apply { using type = Int<sizeof(typename T::type)>; };
        };
      };
      template <int, class, class...> struct __data;
      struct __dummy;
      template <class... Ts> struct Cells { using type = __data<1, __dummy>; };
      template <class T, class... Ts> struct Cells<T, Ts...> {
        using type = __data<0, __dummy, T, typename Cells<Ts...>::type>;
      };
      using Input = wrap<Cells<${repeat Sized<${R}>}>::type>;
    use: using Sorted = quicksort::type::apply<Input>::type;
    variants: [*reference, *tuned]

  - name: tree
    sizes: [10, 100, 1000]
    source: programs/tree.nri
    use: static_assert(tree_size::type::apply<wrap<Int<${N}>>>::type::value == ${N});
    variants:
      - *reference
      - *tuned
      - name: plain
        cpp: peers/plain_numbers.hpp
        use: static_assert(peer::size<peer::Grow<${N}>::type> == ${N});

  - name: turing machine
    sizes: [50, 500, 5000]
    source: programs/turing.nri
    use: static_assert(count::type::apply<wrap<Int<${N}>>>::type::value > 0);
    variants:
      - *reference
      - *tuned
      - name: plain
        cpp: peers/plain_numbers.hpp
        use: static_assert(peer::Run<${N}, true, peer::Blank, peer::Blank>::value > 0);

  - name: map
    sizes: &list_sizes [100, 1000, 10000]
    input: &types |
      template <class...> struct Types {};
      template <int size> struct Sized { char bytes[size]; };
      using Input = Types<${repeat Sized<${R}>}>;
    use: using Output = peer::map<Input>;
    variants:
      - &mp11 {name: Mp11, cpp: peers/mp11.hpp}
      - {name: tuned, source: programs/map.nri, use: &work "using Output = m::work_t<Input>;"}
      - &plain {name: plain, cpp: peers/plain_lists.hpp}

  - name: filter
    sizes: *list_sizes
    input: *types
    use: using Output = peer::filter<Input>;
    variants: [*mp11, {name: tuned, source: programs/filter.nri, use: *work}, *plain]

  - name: reverse by foldl
    sizes: *list_sizes
    input: *types
    use: using Output = peer::reverse<Input>;
    variants: [*mp11, {name: tuned, source: programs/reverse.nri, use: *work}, *plain]

  - name: sort
    sizes: *list_sizes
    input: *types
    use: using Output = peer::sort<Input>;
    variants: [*mp11, {name: tuned, source: programs/sort.nri, use: *work}, *plain]

  - name: unique
    sizes: [100, 800, 1000, 10000]
    input: *types
    use: using Output = peer::unique<Input>;
    variants: [*mp11, {name: tuned, source: programs/unique.nri, use: *work}, *plain]
