# More programs like those of ordinary.yaml. The backend has never been tuned on these, so they show
# what a new program can expect. Once one has guided a change, it belongs in ordinary.yaml.
version: 1
compilers: [{name: g++, command: g++, flags: [-std=c++20]}, {name: clang++-19, command: clang++-19, flags: [-std=c++20]}]
runs: 5
sizes: [8]
calls: {8: 200}

cases:
  - name: huffman
    sizes: [12]
    calls: {12: 200}
    input: |
      #include <type_traits>
      #include <utility>
      ${calls using A${C} = std::integer_sequence<int, ${repeat ${R 100}}>;}
    use: |
      ${calls using R${C} = huffman::lengths_t<A${C}>;}
    variants:
      - name: expert
        cpp: ordinary/huffman.hpp
      - name: lmf
        source: ordinary/huffman.nri
        check: |
          #define huffman expert
          #include "ordinary/huffman.hpp"
          ${calls static_assert(__is_same(R${C}, expert::lengths_t<A${C}>));}

  - name: broadcast
    sizes: [4]
    calls: {4: 200}
    input: |
      #include <type_traits>
      #include <utility>
      #include <initializer_list>
      template <class...> struct List;
      template <int...> struct Shape;
      ${calls using A${C} = List<Shape<${C} + 2, 1, 1, 5>, ${repeat Shape<${R 16} == 1 ? 3 : 1, ${R} % 2 * 6 + 1, ${R} % 2 * 4 + 1>}, Shape<${R 32} == 1 ? 2 : 5>>;}
    use: |
      ${calls using R${C} = broadcast::common_t<A${C}>;}
    variants:
      - name: expert
        cpp: ordinary/broadcast.hpp
      - name: lmf
        source: ordinary/broadcast.nri
        check: |
          #define broadcast expert
          #include "ordinary/broadcast.hpp"
          ${calls static_assert(__is_same(R${C}, expert::common_t<A${C}>));}

  - name: stack
    sizes: [4]
    calls: {4: 200}
    input: |
      #include <type_traits>
      template <class...> struct List;
      template <class...> struct Stack; template <class> struct Push; template <int> struct T;
      struct Dup; struct Drop; struct Swap; struct Pair; struct Merge;
      template <class, class> struct Both; template <class, class> struct Either;
      using I1 = Dup; using I2 = Swap; using I3 = Pair; using I4 = Merge; using I5 = Drop;
      ${calls using A${C} = List<Push<T<${C}>>, ${repeat Push<T<${R}>>, I${R 5}}, Dup, Merge>;}
    use: |
      ${calls using R${C} = stack::effect_t<A${C}>;}
    variants:
      - name: expert
        cpp: ordinary/stack.hpp
      - name: lmf
        source: ordinary/stack.nri
        check: |
          #define stack expert
          #include "ordinary/stack.hpp"
          ${calls static_assert(__is_same(R${C}, expert::effect_t<A${C}>));}

  - name: regions
    input: |
      #include <type_traits>
      #include <utility>
      template <class...> struct List;
      template <int start, int size, class Access> struct Region; template <int> struct Access;
      ${calls using A${C} = List<${repeat Region<(${I} * 5 + ${C}) % 8 * 16 + 256 * ${C}, 16 - ${R} / 7, Access<${R} % 2>>}>;}
    use: |
      ${calls using R${C} = regions::joined_t<A${C}>;}
    variants:
      - name: expert
        cpp: ordinary/regions.hpp
      - name: lmf
        source: ordinary/regions.nri
        check: |
          #define regions expert
          #include "ordinary/regions.hpp"
          ${calls static_assert(__is_same(R${C}, expert::joined_t<A${C}>));}

  - name: flags
    sizes: [6]
    calls: {6: 200}
    input: |
      #include <type_traits>
      #include <utility>
      template <class...> struct List;
      template <char letter, class Value> struct Flag; template <class...> struct Parsed;
      template <char letter, class Value, int count> struct Seen;
      using Known = List<Flag<'a', bool>, Flag<'c', int>, Flag<'f', const char*>, Flag<'n', long>, Flag<'q', bool>, Flag<'v', int>, Flag<'x', double>, Flag<'z', bool>>;
      #define P1 "-a "
      #define P2 "-vv "
      #define P3 "-c "
      #define P4 "-xzf "
      #define P5 "-n "
      #define P6 "-q "
      #define P7 "-vn "
      #define P8 "-fa "
      ${calls #define TEXT${C} ${repeat[ ] P${R 8}} "file${C}"}
    use: |
      ${calls using R${C} = flags::given_t<Known, lmf::str<TEXT${C}>>;}
    variants:
      - name: expert
        cpp: ordinary/flags.hpp
        use: |
          ${calls using R${C} = flags::given_t<Known, TEXT${C}>;}
      - name: lmf
        source: ordinary/flags.nri
        check: |
          #define flags expert
          #include "ordinary/flags.hpp"
          ${calls static_assert(__is_same(R${C}, expert::given_t<Known, TEXT${C}>));}
