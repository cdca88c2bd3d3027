# Programs written with no thought for the backend, each beside the fastest C++ that we could write.
# Each check includes the expert's under another name, and compares every result.
version: 1
compilers: [{name: g++, command: g++, flags: [-std=c++20]}, {name: clang++-19, command: clang++-19, flags: [-std=c++20]}]
runs: 5
sizes: [8]
calls: {8: 200}

cases:
  - name: layout
    input: |
      #include <type_traits>
      #include <utility>
      template <int...> struct Shape;
      template <int...> struct Stride;
      template <class, class> struct Layout;
      ${calls using A${C} = Layout<Shape<2 << (${R} % 3), 2, 1 << (${R} % 3), 8>, Stride<64 * (${C} + 1), ${C} + 1, 8 * (${C} + 1), 512 * (${C} + 1)>>;}
      using Tile = Layout<Shape<4, 4>, Stride<4, 1>>;
    use: |
      ${calls using S${C} = layout::coalesce_t<A${C}>; using T${C} = layout::compose_t<A${C}, Tile>; using U${C} = layout::complement_t<A${C}, 8192 * (${C} + 1)>; constexpr auto n${C} = layout::cosize_v<A${C}>;}
    variants:
      - name: expert
        cpp: ordinary/layout.hpp
      - name: lmf
        source: ordinary/layout.nri
        check: |
          #define layout expert
          #include "ordinary/layout.hpp"
          ${calls static_assert(__is_same(S${C}, expert::coalesce_t<A${C}>));}
          ${calls static_assert(__is_same(T${C}, expert::compose_t<A${C}, Tile>));}
          ${calls static_assert(__is_same(U${C}, expert::complement_t<A${C}, 8192 * (${C} + 1)>));}
          ${calls static_assert(n${C} == expert::cosize_v<A${C}>);}

  - name: regex
    sizes: [6]
    calls: {6: 200}
    input: |
      #include <type_traits>
      #include <utility>
      template <char> struct Ch; template <char, char> struct Range; struct Any;
      template <class...> struct Seq; template <class...> struct Alt; template <class...> struct Set;
      template <class> struct Star; template <class> struct Plus; template <class> struct Opt; template <class> struct Group;
      #define P1 "\\d*"
      #define P2 "(xw|biq)?"
      #define P3 "[a-f0-9_]+"
      #define P4 "."
      #define P5 "cog"
      #define P6 "xh"
      #define P7 "(a|[k-m]z)*"
      #define P8 "\\."
      ${calls #define TEXT${C} ${repeat[ ] P${R 8}} "${C}"}
    use: |
      ${calls using R${C} = regexes::regex_t<lmf::str<TEXT${C}>>;}
    variants:
      - name: expert
        cpp: ordinary/regex.hpp
        use: |
          ${calls using R${C} = regexes::regex<TEXT${C}>::type;}
      - name: lmf
        source: ordinary/regex.nri
        check: |
          #define regexes expert
          #include "ordinary/regex.hpp"
          ${calls static_assert(__is_same(R${C}, expert::regex<TEXT${C}>::type));}

  - name: registers
    input: |
      #include <type_traits>
      using u64 = unsigned long long;
      template <class Name, int Lsb, int Width, u64 Reset> struct Field;
      template <int Size, class... Fields> struct Reg;
      template <class Name, u64 Value> struct Put;
      template <u64 Mask, u64 Value> struct Write;
      template <class...> struct L; template <int> struct N;
      ${calls using A${C} = Reg<32, ${repeat Field<N<8 * ${C} + ${I}>, 4 * ${I} + ${R} % 2, 1 + ${R} % 3, ${R} % 2>}>;}
      ${calls using B${C} = L<Put<N<8 * ${C} + 6>, 1>, Put<N<8 * ${C} + ${R} % 3 + 2>, 1>, Put<N<8 * ${C} + 1>, 1>>;}
    use: |
      ${calls constexpr auto m${C} = registers::mask_v<A${C}>; constexpr auto r${C} = registers::reset_v<A${C}>; using W${C} = registers::write_t<A${C}, B${C}>;}
    variants:
      - name: expert
        cpp: ordinary/registers.hpp
      - name: lmf
        source: ordinary/registers.nri
        check: |
          #define registers expert
          #include "ordinary/registers.hpp"
          ${calls static_assert(m${C} == expert::mask_v<A${C}>);}
          ${calls static_assert(r${C} == expert::reset_v<A${C}>);}
          ${calls static_assert(__is_same(W${C}, expert::write_t<A${C}, B${C}>));}

  - name: policies
    input: |
      #include <type_traits>
      template <class> struct Hash; template <class> struct Equal; template <class> struct Alloc; struct Locked;
      template <int n> struct Capacity { static constexpr int value = n; };
      template <class> struct DefaultHash {}; template <class> struct DefaultEqual; template <class> struct DefaultAlloc;
      struct Mutex; struct NoLock; template <class...> struct L; template <int> struct X {};
      template <class, class, class, class, int, class> struct Config;
      #define O1(n) Locked, Equal<X<n + 1>>, Hash<X<n>>
      #define O2(n) Locked, Hash<X<n>>
      #define O3(n) Capacity<n + 1>, Alloc<X<n + 2>>, Equal<X<n + 1>>, Locked, Hash<X<n>>
      #define O4(n) Hash<X<n>>, Equal<X<n + 1>>, Capacity<n + 1>
      #define O5(n) Alloc<X<n + 2>>, Capacity<n + 1>, Equal<X<n + 1>>
      #define O6(n) Hash<X<n>>, Capacity<n + 1>, Locked, Equal<X<n + 1>>
      #define O7(n) Alloc<X<n + 2>>, Locked
      #define O8(n) Equal<X<n + 1>>, Alloc<X<n + 2>>, Hash<X<n>>, Capacity<n + 1>
      ${calls using A${C} = L<O${R}(${C})>;}
    use: |
      ${calls using R${C} = policies::config_t<X<${C}>, A${C}>;}
    variants:
      - name: expert
        cpp: ordinary/policies.hpp
      - name: lmf
        source: ordinary/policies.nri
        check: |
          #define policies expert
          #include "ordinary/policies.hpp"
          ${calls static_assert(__is_same(R${C}, expert::config_t<X<${C}>, A${C}>));}

  - name: protocols
    sizes: [4]
    calls: {4: 100}
    input: |
      namespace st {
      struct end {};
      struct again {};  // back to the start of the nearest loop
      template <class Message, class Next> struct send {};
      template <class Message, class Next> struct recv {};
      template <class... Branches> struct choose {};
      template <class... Branches> struct offer {};
      template <class Body> struct loop {};
      }
      template <int> struct M {};
      // Each side is given its own four templates, and three messages.
      #define TALK(S, R, C, O, a, b, c) st::loop<C<S<M<a>, R<M<b>, O<S<M<c>, st::again>, R<int, st::end>>>>, R<M<c>, S<M<a>, st::end>>>>
      ${calls #define N${C} ${C}, ${R 64}, ${R 64}}
      #define WITH(...) TALK(__VA_ARGS__)
      ${calls using A${C} = WITH(st::send, st::recv, st::choose, st::offer, N${C}); using B${C} = WITH(st::recv, st::send, st::offer, st::choose, N${C});}
    use: |
      ${calls using D${C} = protocols::dual_t<A${C}>; constexpr auto c${C} = protocols::compatible_v<A${C}, B${C}>;}
    variants:
      - name: expert
        cpp: ordinary/protocols.hpp
      - name: lmf
        source: ordinary/protocols.nri
        check: |
          #define protocols expert
          #include "ordinary/protocols.hpp"
          ${calls static_assert(__is_same(D${C}, expert::dual_t<A${C}>));}
          ${calls static_assert(c${C} == expert::compatible_v<A${C}, B${C}>);}

  - name: packing
    input: |
      #include <type_traits>
      #include <utility>
      template <class...> struct List;
      template <int n> struct alignas(1 << n % 4) Member { char bytes[n]; };
      ${calls using A${C} = List<${repeat Member<${R 64}>}>;}
    use: |
      ${calls using R${C} = packing::offsets_t<A${C}>; constexpr auto n${C} = packing::size_v<A${C}>;}
    variants:
      - name: expert
        cpp: ordinary/packing.hpp
      - name: lmf
        source: ordinary/packing.nri
        check: |
          #define packing expert
          #include "ordinary/packing.hpp"
          ${calls static_assert(__is_same(R${C}, expert::offsets_t<A${C}>));}
          ${calls static_assert(n${C} == expert::size_v<A${C}>);}

  - name: routes
    sizes: [4]
    calls: {4: 200}
    input: |
      #include <type_traits>
      #include <utility>
      template <class...> struct Route; template <int> struct Literal; template <int, class> struct Capture;
      #define P1 "/users"
      #define P2 "/{id:int}"
      #define P3 "/posts"
      #define P4 "/{slug}"
      #define P5 "/api"
      #define P6 "/{zoom:real}"
      #define P7 "/v2"
      #define P8 "/{name:str}"
      ${calls #define TEXT${C} ${repeat[ ] P${R 8}} "/page${C}"}
    use: |
      ${calls using R${C} = routes::route_t<lmf::str<TEXT${C}>>;}
    variants:
      - name: expert
        cpp: ordinary/routes.hpp
        use: |
          ${calls using R${C} = routes::route<TEXT${C}>::type;}
      - name: lmf
        source: ordinary/routes.nri
        check: |
          #define routes expert
          #include "ordinary/routes.hpp"
          ${calls static_assert(__is_same(R${C}, expert::route<TEXT${C}>::type));}

  - name: derivative
    input: |
      template <int> struct Num; template <int> struct Var;
      template <class, class> struct Add; template <class, class> struct Mul;
      template <class> struct Sin; template <class> struct Cos; template <class> struct Exp;
      ${calls using A${C} = Add<Mul<Sin<Mul<Num<${C}>, Var<${R} % 2>>>, Add<Var<${R} % 3>, Num<${R 64}>>>, Exp<Mul<Var<${R} % 2>, Add<Var<0>, Num<${C} + 2>>>>>;}
    use: |
      ${calls using R${C} = derivative::derive_t<0, A${C}>;}
    variants:
      - name: expert
        cpp: ordinary/derivative.hpp
      - name: lmf
        source: ordinary/derivative.nri
        check: |
          #define derivative expert
          #include "ordinary/derivative.hpp"
          ${calls static_assert(__is_same(R${C}, expert::derive_t<0, A${C}>));}

  - name: einsum
    input: |
      #include <type_traits>
      #include <utility>
      #include <initializer_list>
      template <class...> struct List;
      template <int...> struct Shape;
      #define P4 "bij,bjk,kl->bil"
      #define P1 "xyz,xzw,wv->vy"
      #define P2 "abc,acd,de->edcba"
      #define P3 "nhq,nqk,kd->nd"
      ${calls using A${C} = List<Shape<${C} + 1, ${R}, 3>, Shape<${C} + 1, 3, ${C} % 7 + 2>, Shape<${C} % 7 + 2, ${R}>>;}
      #define P5 "bij,bjk,kl->l"
      #define P6 "bij,bjk,kl->ji"
      #define P7 "pqr,prs,st->tsp"
      #define P8 "pqr,prs,st->pqt"
      ${calls #define TEXT${C} P${R}}
    use: |
      ${calls using R${C} = einsum::shape_t<lmf::str<TEXT${C}>, A${C}>;}
    variants:
      - name: expert
        cpp: ordinary/einsum.hpp
        use: |
          ${calls using R${C} = einsum::shape_t<TEXT${C}, A${C}>;}
      - name: lmf
        source: ordinary/einsum.nri
        check: |
          #define einsum expert
          #include "ordinary/einsum.hpp"
          ${calls static_assert(__is_same(R${C}, expert::shape_t<TEXT${C}, A${C}>));}

  - name: schedule
    input: |
      #include <type_traits>
      #include <utility>
      template <class...> struct List;
      template <class Reads, class Writes> struct System; template <int> struct Part;
      ${calls using A${C} = List<${repeat System<List<Part<${R 16}>, Part<${R 16}>>, List<Part<${R 16}>>>}>;}
    use: |
      ${calls using R${C} = schedule::stages_t<A${C}>;}
    variants:
      - name: expert
        cpp: ordinary/schedule.hpp
      - name: lmf
        source: ordinary/schedule.nri
        check: |
          #define schedule expert
          #include "ordinary/schedule.hpp"
          ${calls static_assert(__is_same(R${C}, expert::stages_t<A${C}>));}
