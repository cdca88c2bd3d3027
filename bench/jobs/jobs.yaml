# The ten jobs of examples/jobs beside an expert's C++, on 300 uses each. Both have one interface, so
# each check includes the expert's under another name and compares every result.
version: 1
compilers: [g++, clang++-19]
runs: 5
sizes: [8]
calls: {8: 300}

cases:
  - name: signatures
    sizes: [3]
    calls: {3: 300}
    input: |
      #include <type_traits>
      struct set_value_t {}; struct set_error_t {}; struct set_stopped_t {}; struct Error {};
      template <class...> struct List;
      template <int> struct Value {};
      template <int> struct Callable { template <int n> Value<n % 8> operator()(Value<n>) const; };
      ${calls using A${C} = List<${repeat set_value_t(Value<${R 64}>), set_error_t(Value<${R 8}>)}, set_stopped_t()>;}
    use: |
      ${calls using R${C} = signatures::after_t<Callable<${C}>, A${C}>;}
    variants:
      - {name: expert, cpp: ../../examples/jobs/expert/signatures.hpp}
      - name: lmf
        source: ../../examples/jobs/signatures.nri
        check: |
          #define signatures expert
          #include "../../examples/jobs/expert/signatures.hpp"
          ${calls static_assert(__is_same(R${C}, expert::after_t<Callable<${C}>, A${C}>));}

  - name: dimensions
    sizes: [3]
    calls: {3: 300}
    input: |
      #include <type_traits>
      template <class Base, int numerator, int denominator> struct power;
      template <class...> struct List;
      template <int> struct Base;
      ${calls using A${C} = List<${repeat power<Base<${R 7}>, ${R 5} - 3, ${R}>}>; using B${C} = List<${repeat power<Base<${R 7}>, ${R 5} - 3, ${R}>}>;}
    use: |
      ${calls using R${C} = dimensions::times_t<A${C}, B${C}>;}
    variants:
      - {name: expert, cpp: ../../examples/jobs/expert/dimensions.hpp}
      - name: lmf
        source: ../../examples/jobs/dimensions.nri
        check: |
          #define dimensions expert
          #include "../../examples/jobs/expert/dimensions.hpp"
          ${calls static_assert(__is_same(R${C}, expert::times_t<A${C}, B${C}>));}

  - name: transitions
    input: |
      #include <type_traits>
      template <class From, class Event, class To> struct Row;
      template <class...> struct List;
      template <int> struct State;
      template <int> struct Event;
      ${calls using A${C} = List<${repeat Row<State<${I} / 2>, Event<${I} % 2 * 8 + ${R}>, State<${R}>>}, Row<State<1>, Event<0>, State<2>>>;}
    use: |
      ${calls using S${C} = transitions::states_t<A${C}>; using E${C} = transitions::events_t<A${C}>; using R${C} = transitions::row_t<State<1>, Event<0>, A${C}>;}
    variants:
      - {name: expert, cpp: ../../examples/jobs/expert/transitions.hpp}
      - name: lmf
        source: ../../examples/jobs/transitions.nri
        check: |
          #define transitions expert
          #include "../../examples/jobs/expert/transitions.hpp"
          ${calls static_assert(__is_same(S${C}, expert::states_t<A${C}>)); static_assert(__is_same(E${C}, expert::events_t<A${C}>)); static_assert(__is_same(R${C}, expert::row_t<State<1>, Event<0>, A${C}>));}

  - name: injection
    input: |
      #include <type_traits>
      template <class...> struct List;
      template <int program, int n> struct Service { using needs = List<Service<program, n - 1>, Service<program, n / 2>>; };
      template <int program> struct Service<program, 0> { using needs = List<>; };
    use: |
      ${calls using R${C} = injection::order_t<List<Service<${C}, 7>>>;}
    variants:
      - {name: expert, cpp: ../../examples/jobs/expert/injection.hpp}
      - name: lmf
        source: ../../examples/jobs/injection.nri
        check: |
          #define injection expert
          #include "../../examples/jobs/expert/injection.hpp"
          ${calls static_assert(__is_same(R${C}, expert::order_t<List<Service<${C}, 7>>>));}

  - name: substitution
    sizes: [2]
    calls: {2: 300}
    input: |
      #include <type_traits>
      template <class...> struct List;
      template <int> struct Leaf {};
      ${calls using A${C} = List<${repeat List<const Leaf<${R 64}>*, Leaf<${R}>[${R 64}], Leaf<${R}> (*)(Leaf<${R 64}>&)>}>;}
    use: |
      ${calls using R${C} = substitution::replace_t<Leaf<1>, char, A${C}>;}
    variants:
      - {name: expert, cpp: ../../examples/jobs/expert/substitution.hpp}
      - name: lmf
        source: ../../examples/jobs/substitution.nri
        check: |
          #define substitution expert
          #include "../../examples/jobs/expert/substitution.hpp"
          ${calls static_assert(__is_same(R${C}, expert::replace_t<Leaf<1>, char, A${C}>));}

  - name: format
    sizes: [3]
    calls: {3: 300}
    input: |
      #include <type_traits>
      namespace lmf { template <char...> struct string; }
      ${calls using A${C} = lmf::string<${repeat 'a' + ${R 26} - 1, 'a' + ${R 26} - 1, ':', ' ', '%', '0' + ${R 9}, "dfspc"[${R 5} - 1], ' '}>;}
    use: |
      ${calls using R${C} = format::arguments_t<A${C}>;}
    variants:
      - {name: expert, cpp: ../../examples/jobs/expert/format.hpp}
      - name: lmf
        source: ../../examples/jobs/format.nri
        check: |
          #define format expert
          #include "../../examples/jobs/expert/format.hpp"
          ${calls static_assert(__is_same(R${C}, expert::arguments_t<A${C}>));}

  - name: checksums
    sizes: [24]
    calls: {24: 300}
    input: |
      #include <type_traits>
      namespace lmf { template <char...> struct string; }
      ${calls using A${C} = lmf::string<${repeat 'a' + ${R 26} - 1}>;}
    use: |
      ${calls constexpr auto r${C} = checksums::fnv_v<A${C}>;}
      constexpr auto table = checksums::crc_table_v<0xC96C5795D7870F42>;
    variants:
      - {name: expert, cpp: ../../examples/jobs/expert/checksums.hpp}
      - name: lmf
        source: ../../examples/jobs/checksums.nri
        check: |
          #define checksums expert
          #include "../../examples/jobs/expert/checksums.hpp"
          ${calls static_assert(r${C} == expert::fnv_v<A${C}>);}
          static_assert([] {
            for (int i = 0; i < 256; ++i) if (table[i] != expert::crc_table_v<0xC96C5795D7870F42>[i]) return false;
            return true;
          }());

  - name: bits
    input: |
      #include <type_traits>
      ${calls enum class Enum${C} : short; struct Class${C} { using raw = unsigned; };}
    use: |
      ${calls using E${C} = bits::bits_t<Enum${C}>; using P${C} = bits::bits_t<Class${C}*>; using R${C} = bits::bits_t<Class${C}>;}
    variants:
      - {name: expert, cpp: ../../examples/jobs/expert/bits.hpp}
      - name: lmf
        source: ../../examples/jobs/bits.nri
        check: |
          #define bits expert
          #include "../../examples/jobs/expert/bits.hpp"
          ${calls static_assert(__is_same(E${C}, expert::bits_t<Enum${C}>)); static_assert(__is_same(P${C}, expert::bits_t<Class${C}*>)); static_assert(__is_same(R${C}, expert::bits_t<Class${C}>));}

  - name: ranges
    input: |
      #include <type_traits>
      ${calls struct Row${C} { using value_type = int; }; struct Box${C} { using element_type = Row${C}; };}
    use: |
      ${calls using A${C} = ranges::element_t<Row${C}[2]>; using B${C} = ranges::element_t<Box${C}>; using R${C} = ranges::element_t<Row${C}>;}
    variants:
      - {name: expert, cpp: ../../examples/jobs/expert/ranges.hpp}
      - name: lmf
        source: ../../examples/jobs/ranges.nri
        check: |
          #define ranges expert
          #include "../../examples/jobs/expert/ranges.hpp"
          ${calls static_assert(__is_same(A${C}, expert::element_t<Row${C}[2]>)); static_assert(__is_same(B${C}, expert::element_t<Box${C}>)); static_assert(__is_same(R${C}, expert::element_t<Row${C}>));}

  - name: visitor
    sizes: [3]
    calls: {3: 300}
    input: |
      #include <type_traits>
      template <class...> struct List;
      template <int> struct Value {};
      struct Visitor { template <int a, int b> std::conditional_t<(a < b), int, long> operator()(Value<a>, Value<b>) const; };
      ${calls using A${C} = List<List<${repeat Value<${R 16}>}>, List<${repeat Value<${R 16}>}>>;}
    use: |
      ${calls using R${C} = visitor::result_t<Visitor, A${C}>;}
    variants:
      - {name: expert, cpp: ../../examples/jobs/expert/visitor.hpp}
      - name: lmf
        source: ../../examples/jobs/visitor.nri
        check: |
          #define visitor expert
          #include "../../examples/jobs/expert/visitor.hpp"
          ${calls static_assert(__is_same(R${C}, expert::result_t<Visitor, A${C}>));}
