# lmf beside Boost.Mp11, on 400 lists of 8 types, 20 of 100 and one of 1,000. A case is a program
# and its peer in lists/. Those named own_* recurse by hand; the others call the standard library.
# Each check holds every result of lmf's to the peer's.
version: 1
compilers: [g++, clang++-19]
runs: 3
enough: 1
timeout: 60
memory: 8G
sizes: [8, 100, 1000]
calls: {8: 400, 100: 20, 1000: 1}
input: |
  #include "lists/input.hpp"
  ${calls using A${C} = Types<${repeat Sized<${R 64}>}>;}

cases:
  - name: "null"
    variants:
      - name: Mp11
        cpp: lists/null.hpp
        use: &peer_value_of_list "${calls constexpr auto r${C} = peer::work<A${C}>::value;}"
      - name: lmf
        source: lists/null.nri
        use: &value_of_list "${calls constexpr auto r${C} = m::work_v<A${C}>;}"
        check: |
          #include "lists/null.hpp"
          ${calls static_assert(r${C} == peer::work<A${C}>::value);}

  - name: head
    variants:
      - name: Mp11
        cpp: lists/head.hpp
        use: &peer_type_of_list "${calls using R${C} = peer::work<A${C}>;}"
      - name: lmf
        source: lists/head.nri
        use: &type_of_list "${calls using R${C} = m::work_t<A${C}>;}"
        check: |
          #include "lists/head.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: tail
    variants:
      - name: Mp11
        cpp: lists/tail.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/tail.nri
        use: *type_of_list
        check: |
          #include "lists/tail.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: length
    variants:
      - name: Mp11
        cpp: lists/length.hpp
        use: *peer_value_of_list
      - name: lmf
        source: lists/length.nri
        use: *value_of_list
        check: |
          #include "lists/length.hpp"
          ${calls static_assert(r${C} == peer::work<A${C}>::value);}

  - name: nth
    variants:
      - name: Mp11
        cpp: lists/nth.hpp
        use: &peer_type_of_index_and_list "${calls using R${C} = peer::work<${N} / 2, A${C}>;}"
      - name: lmf
        source: lists/nth.nri
        use: &type_of_index_and_list "${calls using R${C} = m::work_t<${N} / 2, A${C}>;}"
        check: |
          #include "lists/nth.hpp"
          ${calls static_assert(agree<R${C}, peer::work<${N} / 2, A${C}>>);}

  - name: range
    variants:
      - name: Mp11
        cpp: lists/range.hpp
        use: &peer_type_of_count "${calls using R${C} = peer::work<${N} + ${C} % 8>;}"
      - name: lmf
        source: lists/range.nri
        use: &type_of_count "${calls using R${C} = m::work_t<${N} + ${C} % 8>;}"
        check: |
          #include "lists/range.hpp"
          ${calls static_assert(agree<R${C}, peer::work<${N} + ${C} % 8>>);}

  - name: replicate
    variants:
      - name: Mp11
        cpp: lists/replicate.hpp
        use: &peer_type_of_count_and_type "${calls using R${C} = peer::work<${N}, Tagged<${C}, int>>;}"
      - name: lmf
        source: lists/replicate.nri
        use: &type_of_count_and_type "${calls using R${C} = m::work_t<${N}, Tagged<${C}, int>>;}"
        check: |
          #include "lists/replicate.hpp"
          ${calls static_assert(agree<R${C}, peer::work<${N}, Tagged<${C}, int>>>);}

  - name: map
    variants:
      - name: Mp11
        cpp: lists/map.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/map.nri
        use: *type_of_list
        check: |
          #include "lists/map.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: filter
    variants:
      - name: Mp11
        cpp: lists/filter.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/filter.nri
        use: *type_of_list
        check: |
          #include "lists/filter.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: partition
    variants:
      - name: Mp11
        cpp: lists/partition.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/partition.nri
        use: *type_of_list
        check: |
          #include "lists/partition.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: foldl
    variants:
      - name: Mp11
        cpp: lists/foldl.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/foldl.nri
        use: *type_of_list
        check: |
          #include "lists/foldl.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: foldr
    variants:
      - name: Mp11
        cpp: lists/foldr.hpp
        use: &peer_type_of_type_and_list "${calls using R${C} = peer::work<Sized<7>, A${C}>;}"
      - name: lmf
        source: lists/foldr.nri
        use: &type_of_type_and_list "${calls using R${C} = m::work_t<Sized<7>, A${C}>;}"
        check: |
          #include "lists/foldr.hpp"
          ${calls static_assert(agree<R${C}, peer::work<Sized<7>, A${C}>>);}

  - name: reverse
    variants:
      - name: Mp11
        cpp: lists/reverse.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/reverse.nri
        use: *type_of_list
        check: |
          #include "lists/reverse.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: append
    input: &two_lists |
      #include "lists/input.hpp"
      ${calls using A${C} = Types<${repeat Sized<${R 64}>}>; using B${C} = Types<${repeat Sized<${R 64}>}>;}
    variants:
      - name: Mp11
        cpp: lists/append.hpp
        use: &peer_type_of_two_lists "${calls using R${C} = peer::work<A${C}, B${C}>;}"
      - name: lmf
        source: lists/append.nri
        use: &type_of_two_lists "${calls using R${C} = m::work_t<A${C}, B${C}>;}"
        check: |
          #include "lists/append.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}, B${C}>>);}

  - name: concat
    input: &nested |
      #include "lists/input.hpp"
      ${calls using A${C} = Types<${repeat Types<Sized<${R 64}>, Sized<${I} + 1>>}>;}
    variants:
      - name: Mp11
        cpp: lists/concat.hpp
        use: &peer_type_of_lists "${calls using R${C} = peer::work<A${C}>;}"
      - name: lmf
        source: lists/concat.nri
        use: &type_of_lists "${calls using R${C} = m::work_t<A${C}>;}"
        check: |
          #include "lists/concat.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: concat_map
    variants:
      - name: Mp11
        cpp: lists/concat_map.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/concat_map.nri
        use: *type_of_list
        check: |
          #include "lists/concat_map.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: take
    variants:
      - name: Mp11
        cpp: lists/take.hpp
        use: *peer_type_of_index_and_list
      - name: lmf
        source: lists/take.nri
        use: *type_of_index_and_list
        check: |
          #include "lists/take.hpp"
          ${calls static_assert(agree<R${C}, peer::work<${N} / 2, A${C}>>);}

  - name: drop
    variants:
      - name: Mp11
        cpp: lists/drop.hpp
        use: *peer_type_of_index_and_list
      - name: lmf
        source: lists/drop.nri
        use: *type_of_index_and_list
        check: |
          #include "lists/drop.hpp"
          ${calls static_assert(agree<R${C}, peer::work<${N} / 2, A${C}>>);}

  - name: take_while
    variants:
      - name: Mp11
        cpp: lists/take_while.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/take_while.nri
        use: *type_of_list
        check: |
          #include "lists/take_while.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: drop_while
    variants:
      - name: Mp11
        cpp: lists/drop_while.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/drop_while.nri
        use: *type_of_list
        check: |
          #include "lists/drop_while.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: zip
    input: *two_lists
    variants:
      - name: Mp11
        cpp: lists/zip.hpp
        use: *peer_type_of_two_lists
      - name: lmf
        source: lists/zip.nri
        use: *type_of_two_lists
        check: |
          #include "lists/zip.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}, B${C}>>);}

  - name: zip_with
    input: *two_lists
    variants:
      - name: Mp11
        cpp: lists/zip_with.hpp
        use: *peer_type_of_two_lists
      - name: lmf
        source: lists/zip_with.nri
        use: *type_of_two_lists
        check: |
          #include "lists/zip_with.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}, B${C}>>);}

  - name: any
    variants:
      - name: Mp11
        cpp: lists/any.hpp
        use: *peer_value_of_list
      - name: lmf
        source: lists/any.nri
        use: *value_of_list
        check: |
          #include "lists/any.hpp"
          ${calls static_assert(r${C} == peer::work<A${C}>::value);}

  - name: all
    variants:
      - name: Mp11
        cpp: lists/all.hpp
        use: *peer_value_of_list
      - name: lmf
        source: lists/all.nri
        use: *value_of_list
        check: |
          #include "lists/all.hpp"
          ${calls static_assert(r${C} == peer::work<A${C}>::value);}

  - name: find
    variants:
      - name: Mp11
        cpp: lists/find.hpp
        use: *peer_type_of_type_and_list
      - name: lmf
        source: lists/find.nri
        use: *type_of_type_and_list
        check: |
          #include "lists/find.hpp"
          ${calls static_assert(agree<R${C}, peer::work<Sized<7>, A${C}>>);}

  - name: count
    variants:
      - name: Mp11
        cpp: lists/count.hpp
        use: *peer_value_of_list
      - name: lmf
        source: lists/count.nri
        use: *value_of_list
        check: |
          #include "lists/count.hpp"
          ${calls static_assert(r${C} == peer::work<A${C}>::value);}

  - name: sum
    variants:
      - name: Mp11
        cpp: lists/sum.hpp
        use: *peer_value_of_list
      - name: lmf
        source: lists/sum.nri
        use: *value_of_list
        check: |
          #include "lists/sum.hpp"
          ${calls static_assert(r${C} == peer::work<A${C}>::value);}

  - name: minimum
    variants:
      - name: Mp11
        cpp: lists/minimum.hpp
        use: *peer_value_of_list
      - name: lmf
        source: lists/minimum.nri
        use: *value_of_list
        check: |
          #include "lists/minimum.hpp"
          ${calls static_assert(r${C} == peer::work<A${C}>::value);}

  - name: maximum
    variants:
      - name: Mp11
        cpp: lists/maximum.hpp
        use: *peer_value_of_list
      - name: lmf
        source: lists/maximum.nri
        use: *value_of_list
        check: |
          #include "lists/maximum.hpp"
          ${calls static_assert(r${C} == peer::work<A${C}>::value);}

  - name: sort_by
    variants:
      - name: Mp11
        cpp: lists/sort_by.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/sort_by.nri
        use: *type_of_list
        check: |
          #include "lists/sort_by.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: sort_on
    variants:
      - name: Mp11
        cpp: lists/sort_on.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/sort_on.nri
        use: *type_of_list
        check: |
          #include "lists/sort_on.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: index_of
    variants:
      - name: Mp11
        cpp: lists/index_of.hpp
        use: &peer_value_of_type_and_list "${calls constexpr auto r${C} = peer::work<Sized<7>, A${C}>::value;}"
      - name: lmf
        source: lists/index_of.nri
        use: &value_of_type_and_list "${calls constexpr auto r${C} = m::work_v<Sized<7>, A${C}>;}"
        check: |
          #include "lists/index_of.hpp"
          ${calls static_assert(r${C} == peer::work<Sized<7>, A${C}>::value);}

  - name: member
    variants:
      - name: Mp11
        cpp: lists/member.hpp
        use: *peer_value_of_type_and_list
      - name: lmf
        source: lists/member.nri
        use: *value_of_type_and_list
        check: |
          #include "lists/member.hpp"
          ${calls static_assert(r${C} == peer::work<Sized<7>, A${C}>::value);}

  - name: unique
    variants:
      - name: Mp11
        cpp: lists/unique.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/unique.nri
        use: *type_of_list
        check: |
          #include "lists/unique.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: union
    input: *two_lists
    variants:
      - name: Mp11
        cpp: lists/union.hpp
        use: *peer_type_of_two_lists
      - name: lmf
        source: lists/union.nri
        use: *type_of_two_lists
        check: |
          #include "lists/union.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}, B${C}>>);}

  - name: intersection
    input: *two_lists
    variants:
      - name: Mp11
        cpp: lists/intersection.hpp
        use: *peer_type_of_two_lists
      - name: lmf
        source: lists/intersection.nri
        use: *type_of_two_lists
        check: |
          #include "lists/intersection.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}, B${C}>>);}

  - name: difference
    input: *two_lists
    variants:
      - name: Mp11
        cpp: lists/difference.hpp
        use: *peer_type_of_two_lists
      - name: lmf
        source: lists/difference.nri
        use: *type_of_two_lists
        check: |
          #include "lists/difference.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}, B${C}>>);}

  - name: subset
    input: *two_lists
    variants:
      - name: Mp11
        cpp: lists/subset.hpp
        use: &peer_value_of_two_lists "${calls constexpr auto r${C} = peer::work<A${C}, B${C}>::value;}"
      - name: lmf
        source: lists/subset.nri
        use: &value_of_two_lists "${calls constexpr auto r${C} = m::work_v<A${C}, B${C}>;}"
        check: |
          #include "lists/subset.hpp"
          ${calls static_assert(r${C} == peer::work<A${C}, B${C}>::value);}

  - name: cartesian
    variants:
      - name: Mp11
        cpp: lists/cartesian.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/cartesian.nri
        use: *type_of_list
        check: |
          #include "lists/cartesian.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: own_map
    variants:
      - name: Mp11
        cpp: lists/own_map.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/own_map.nri
        use: *type_of_list
        check: |
          #include "lists/own_map.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: own_filter
    variants:
      - name: Mp11
        cpp: lists/own_filter.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/own_filter.nri
        use: *type_of_list
        check: |
          #include "lists/own_filter.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: own_accumulator
    variants:
      - name: Mp11
        cpp: lists/own_accumulator.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/own_accumulator.nri
        use: *type_of_list
        check: |
          #include "lists/own_accumulator.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: own_layout
    variants:
      - name: Mp11
        cpp: lists/own_layout.hpp
        use: *peer_value_of_list
      - name: lmf
        source: lists/own_layout.nri
        use: *value_of_list
        check: |
          #include "lists/own_layout.hpp"
          ${calls static_assert(r${C} == peer::work<A${C}>::value);}

  - name: own_offsets
    variants:
      - name: Mp11
        cpp: lists/own_offsets.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/own_offsets.nri
        use: *type_of_list
        check: |
          #include "lists/own_offsets.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: own_two_lists
    input: *two_lists
    variants:
      - name: Mp11
        cpp: lists/own_two_lists.hpp
        use: *peer_value_of_two_lists
      - name: lmf
        source: lists/own_two_lists.nri
        use: *value_of_two_lists
        check: |
          #include "lists/own_two_lists.hpp"
          ${calls static_assert(r${C} == peer::work<A${C}, B${C}>::value);}

  - name: own_early_exit
    variants:
      - name: Mp11
        cpp: lists/own_early_exit.hpp
        use: *peer_value_of_list
      - name: lmf
        source: lists/own_early_exit.nri
        use: *value_of_list
        check: |
          #include "lists/own_early_exit.hpp"
          ${calls static_assert(r${C} == peer::work<A${C}>::value);}

  - name: own_chain
    variants:
      - name: Mp11
        cpp: lists/own_chain.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/own_chain.nri
        use: *type_of_list
        check: |
          #include "lists/own_chain.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: own_nested
    input: *nested
    variants:
      - name: Mp11
        cpp: lists/own_nested.hpp
        use: &peer_value_of_lists "${calls constexpr auto r${C} = peer::work<A${C}>::value;}"
      - name: lmf
        source: lists/own_nested.nri
        use: &value_of_lists "${calls constexpr auto r${C} = m::work_v<A${C}>;}"
        check: |
          #include "lists/own_nested.hpp"
          ${calls static_assert(r${C} == peer::work<A${C}>::value);}

  - name: own_last
    variants:
      - name: Mp11
        cpp: lists/own_last.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/own_last.nri
        use: *type_of_list
        check: |
          #include "lists/own_last.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: own_intersperse
    variants:
      - name: Mp11
        cpp: lists/own_intersperse.hpp
        use: *peer_type_of_type_and_list
      - name: lmf
        source: lists/own_intersperse.nri
        use: *type_of_type_and_list
        check: |
          #include "lists/own_intersperse.hpp"
          ${calls static_assert(agree<R${C}, peer::work<Sized<7>, A${C}>>);}

  - name: own_replace
    variants:
      - name: Mp11
        cpp: lists/own_replace.hpp
        use: *peer_type_of_type_and_list
      - name: lmf
        source: lists/own_replace.nri
        use: *type_of_type_and_list
        check: |
          #include "lists/own_replace.hpp"
          ${calls static_assert(agree<R${C}, peer::work<Sized<7>, A${C}>>);}

  - name: own_erase_at
    variants:
      - name: Mp11
        cpp: lists/own_erase_at.hpp
        use: *peer_type_of_index_and_list
      - name: lmf
        source: lists/own_erase_at.nri
        use: *type_of_index_and_list
        check: |
          #include "lists/own_erase_at.hpp"
          ${calls static_assert(agree<R${C}, peer::work<${N} / 2, A${C}>>);}

  - name: own_indexed
    variants:
      - name: Mp11
        cpp: lists/own_indexed.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/own_indexed.nri
        use: *type_of_list
        check: |
          #include "lists/own_indexed.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}

  - name: own_ascending
    variants:
      - name: Mp11
        cpp: lists/own_ascending.hpp
        use: *peer_value_of_list
      - name: lmf
        source: lists/own_ascending.nri
        use: *value_of_list
        check: |
          #include "lists/own_ascending.hpp"
          ${calls static_assert(r${C} == peer::work<A${C}>::value);}

  - name: own_pairs
    variants:
      - name: Mp11
        cpp: lists/own_pairs.hpp
        use: *peer_type_of_list
      - name: lmf
        source: lists/own_pairs.nri
        use: *type_of_list
        check: |
          #include "lists/own_pairs.hpp"
          ${calls static_assert(agree<R${C}, peer::work<A${C}>>);}
