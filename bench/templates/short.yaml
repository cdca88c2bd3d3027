# lmf beside templates that are written by hand for lists of exactly 8 types.
version: 1
compilers: [g++, clang++-19]
runs: 5
sizes: [8]
calls: {8: 1500}
input: |
  #include "lists/input.hpp"
  ${calls using A${C} = Types<${repeat Sized<${R 64}>}>; using B${C} = Types<${repeat Sized<${R 64}>}>;}

cases:
  - name: map
    variants:
      - name: by hand
        cpp: peers/short_lists.hpp
        use: ${calls using R${C} = baseline::mark<A${C}>::type;}
      - name: lmf
        source: lists/own_map.nri
        use: ${calls using R${C} = m::work_t<A${C}>;}
        check: |
          #include "peers/short_lists.hpp"
          ${calls static_assert(__is_same(R${C}, baseline::mark<A${C}>::type));}

  - name: filter
    variants:
      - name: by hand
        cpp: peers/short_lists.hpp
        use: ${calls using R${C} = baseline::filter<A${C}>::type;}
      - name: lmf
        source: lists/own_filter.nri
        use: ${calls using R${C} = m::work_t<A${C}>;}
        check: |
          #include "peers/short_lists.hpp"
          ${calls static_assert(__is_same(R${C}, baseline::filter<A${C}>::type));}

  - name: zip_with
    variants:
      - name: by hand
        cpp: peers/short_lists.hpp
        use: ${calls using R${C} = baseline::wider<A${C}, B${C}>::type;}
      - name: lmf
        source: lists/zip_with.nri
        use: ${calls using R${C} = m::work_t<A${C}, B${C}>;}
        check: |
          #include "peers/short_lists.hpp"
          ${calls static_assert(__is_same(R${C}, baseline::wider<A${C}, B${C}>::type));}

  - name: reverse
    variants:
      - name: by hand
        cpp: peers/short_lists.hpp
        use: ${calls using R${C} = baseline::reverse<A${C}>::type;}
      - name: lmf
        source: lists/reverse.nri
        use: ${calls using R${C} = m::work_t<A${C}>;}
        check: |
          #include "peers/short_lists.hpp"
          ${calls static_assert(__is_same(R${C}, baseline::reverse<A${C}>::type));}

  - name: take half
    variants:
      - name: by hand
        cpp: peers/short_lists.hpp
        use: ${calls using R${C} = baseline::half<A${C}>::type;}
      - name: lmf
        source: programs/half.nri
        use: ${calls using R${C} = m::work_t<A${C}>;}
        check: |
          #include "peers/short_lists.hpp"
          ${calls static_assert(__is_same(R${C}, baseline::half<A${C}>::type));}

  - name: count
    variants:
      - name: by hand
        cpp: peers/short_lists.hpp
        use: ${calls constexpr auto r${C} = baseline::evens<A${C}>;}
      - name: lmf
        source: lists/count.nri
        use: ${calls constexpr auto r${C} = m::work_v<A${C}>;}
        check: |
          #include "peers/short_lists.hpp"
          ${calls static_assert(r${C} == baseline::evens<A${C}>);}

  - name: sum
    variants:
      - name: by hand
        cpp: peers/short_lists.hpp
        use: ${calls constexpr auto r${C} = baseline::total<A${C}>;}
      - name: lmf
        source: lists/sum.nri
        use: ${calls constexpr auto r${C} = m::work_v<A${C}>;}
        check: |
          #include "peers/short_lists.hpp"
          ${calls static_assert(r${C} == baseline::total<A${C}>);}

  - name: foldl to a number
    variants:
      - name: by hand
        cpp: peers/short_lists.hpp
        use: ${calls constexpr auto r${C} = baseline::layout<A${C}>::value;}
      - name: lmf
        source: lists/own_layout.nri
        use: ${calls constexpr auto r${C} = m::work_v<A${C}>;}
        check: |
          #include "peers/short_lists.hpp"
          ${calls static_assert(r${C} == baseline::layout<A${C}>::value);}

  - name: foldl to a type
    variants:
      - name: by hand
        cpp: peers/short_lists.hpp
        use: ${calls using R${C} = baseline::widest<A${C}>::type;}
      - name: lmf
        source: lists/foldl.nri
        use: ${calls using R${C} = m::work_t<A${C}>;}
        check: |
          #include "peers/short_lists.hpp"
          ${calls static_assert(__is_same(R${C}, baseline::widest<A${C}>::type));}
