# Depth, numbers and laziness. Every input comes from the C++ side, and a ratio is to the first
# variant of its case.
version: 1
compilers: [g++, clang++-19]
runs: 7
enough: 2
timeout: 60
memory: 8G
input: |
  template <class T> struct wrap { using type = T; };

cases:
  - name: recursion
    sizes: [100, 1000, 10000, 100000]
    source: programs/arithmetic.nri
    use: static_assert(sum_mod::type::apply<wrap<Int<${N}>>>::type::value == ${N}LL * (${N} + 1) / 2 % 1000003);
    variants:
      - name: step machine
        cpp: peers/step_machine.hpp
        use: static_assert(baseline::sum_to<${N}> == ${N}LL * (${N} + 1) / 2);
      - &tuned {name: tuned, pipeline: hm-templates}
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
    sizes: [1000, 10000]
    source: programs/cells.nri
    use: static_assert(sum_of_evens::type::apply<wrap<Int<${N}>>>::type::value == ${N} / 2 * (${N} / 2 + 1));
    variants: [*tuned]

  - name: fibonacci
    sizes: [80]
    source: programs/fibonacci.nri
    use: static_assert(fib::type::apply<wrap<Int<${N}>>>::type::value == 184550589);
    variants:
      - name: plain
        cpp: peers/plain_numbers.hpp
        use: static_assert(peer::Fib<${N}>::value == 184550589);
      - *tuned

  - name: small fibonacci
    sizes: [14]
    source: programs/fibonacci.nri
    use: static_assert(fib::type::apply<wrap<Int<${N}>>>::type::value == 377);
    variants: [&reference {name: reference, pipeline: hm-reference}, *tuned]

  - name: quicksort
    sizes: [48]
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
    check: |
      template <class Rest> constexpr int ascending(int, Rest*) { return 0; }
      template <class T, class Rest> constexpr int ascending(int least, __data<0, __dummy, T, Rest>*) {
        return int{sizeof(T)} < least ? 0 : 1 + ascending(sizeof(T), static_cast<Rest*>(nullptr));
      }
      static_assert(ascending(0, static_cast<Sorted*>(nullptr)) == ${N});
    variants: [*reference, *tuned]

  - name: tree
    sizes: [500]
    source: programs/tree.nri
    use: static_assert(tree_size::type::apply<wrap<Int<${N}>>>::type::value == ${N});
    variants:
      - name: plain
        cpp: peers/plain_numbers.hpp
        use: static_assert(peer::size<peer::Grow<${N}>::type> == ${N});
      - *tuned

  - name: turing machine
    sizes: [500]
    source: programs/turing.nri
    use: constexpr int ones = count::type::apply<wrap<Int<${N}>>>::type::value;
    variants:
      - name: plain
        cpp: peers/plain_numbers.hpp
        use: constexpr int ones = peer::Run<${N}, true, peer::Blank, peer::Blank>::value;
      - name: tuned
        check: |
          #include "peers/plain_numbers.hpp"
          static_assert(ones == peer::Run<${N}, true, peer::Blank, peer::Blank>::value);

  - name: crc table
    sizes: [256]
    variants:
      - name: constexpr
        cpp: peers/plain_tables.hpp
        use: constexpr auto table = peer::crc_table(0xEDB88320);
      - name: tuned
        source: programs/crc.nri
        use: constexpr auto table = m::table_v<0xEDB88320>;
        check: |
          #include "peers/plain_tables.hpp"
          static_assert(peer::same(table, peer::crc_table(0xEDB88320)) && table[255] == 0x2D02EF8D);

  - name: string hash
    sizes: [40, 2000]
    calls: {40: 200}
    input: |
      #include <utility>
      ${calls using Text${C} = std::integer_sequence<char, ${repeat ${R 64} % 95 + 32}>;}
    variants:
      - name: constexpr
        cpp: peers/plain_hash.hpp
        use: ${calls constexpr auto hash${C} = peer::hash(Text${C}());}
      - name: tuned
        source: programs/hash.nri
        use: ${calls constexpr auto hash${C} = m::hash_v<Text${C}>;}
        check: |
          #include "peers/plain_hash.hpp"
          ${calls static_assert(hash${C} == peer::hash(Text${C}()));}

  - name: collatz table
    sizes: [1000]
    variants:
      - name: constexpr
        cpp: peers/plain_tables.hpp
        use: constexpr auto table = peer::collatz_table<${N}>();
      - name: tuned
        source: programs/collatz.nri
        use: constexpr auto table = m::table_v<${N}>;
        check: |
          #include "peers/plain_tables.hpp"
          static_assert(peer::same(table, peer::collatz_table<${N}>()) && table[26] == 111);

  - name: state monad
    sizes: [250, 500, 1000]
    input: |
      template <int> struct Tag;
    source: programs/monad.nri
    use: static_assert(m::label_sum_v<Tag<0>, ${N}> == ${N} * (${N} - 1) / 2);
    variants: [{name: strict, options: [--strategy, strict]}, {name: lazy}]
