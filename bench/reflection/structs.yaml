# 100 structs of 8 fields, each of one of eight types. The target is 0.7 of the time of Boost.PFR.
version: 1
compilers: [g++, clang++-19]
runs: 5
sizes: [8]
calls: {8: 100}
input: |
  using T1 = int; using T2 = char; using T3 = double; using T4 = long;
  using T5 = bool; using T6 = float; using T7 = short; using T8 = unsigned;
  ${calls struct S${C} { ${repeat[ ] T${R} f${I};} };}

cases:
  - name: types
    use: |
      ${calls using R${C} = fields::types_t<S${C}>;}
    check: |
      template <class, class...> constexpr bool has = false;
      template <template <class...> class L, class... Ts> constexpr bool has<L<Ts...>, Ts...> = true;
      ${calls static_assert(has<R${C}, ${repeat decltype(S${C}::f${I})}>);}
    variants:
      - {name: pfr, cpp: pfr.hpp}
      - {name: lmf, source: fields.nri}

  - name: get
    check: |
      ${calls static_assert(sum(S${C}{${repeat 1}}) == ${N});}
    variants:
      - name: pfr
        cpp: pfr.hpp
        use: |
          ${calls constexpr double sum(const S${C}& s) { return 0.0 + ${repeat[ + ] boost::pfr::get<${I}>(s)}; }}
      - name: lmf
        source: fields.nri
        use: |
          ${calls constexpr double sum(const S${C}& s) { return 0.0 + ${repeat[ + ] lmf::get<${I}>(s)}; }}
