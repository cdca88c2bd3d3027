# One list of 1,000 types, and one of 10,000, which Boost.Mp11 mostly cannot take.
version: 1
compilers: [g++, clang++-19]
runs: 3
enough: 2
timeout: 60
memory: 8G
sizes: [1000, 10000]
input: |
  #include "lists/input.hpp"
  using Input = Types<${repeat Sized<${R}>}>;

cases:
  - name: map
    source: lists/map.nri
    use: using Output = m::work_t<Input>;
    check: |
      #include "peers/sizes.hpp"
      static_assert(__is_same(Output, Types<${repeat Sized<${R}>*}>));
    variants: [{name: lmf}]

  - name: filter
    source: lists/filter.nri
    use: using Output = m::work_t<Input>;
    check: |
      #include "peers/sizes.hpp"
      static_assert(sum_of_sizes(Output()) == sum_of_sizes(Input(), 2) && sum_of_sizes(Output(), 2) == sum_of_sizes(Output()));
    variants: [{name: lmf}]

  - name: reverse
    source: lists/reverse.nri
    use: using Output = m::work_t<Input>;
    check: |
      #include "peers/sizes.hpp"
      static_assert(__is_same(m::work_t<Output>, Input) && !__is_same(Output, Input));
    variants: [{name: lmf}]

  - name: sort_on
    source: lists/sort_on.nri
    use: using Output = m::work_t<Input>;
    check: |
      #include "peers/sizes.hpp"
      static_assert(ascends(Output()) && sum_of_sizes(Output()) == sum_of_sizes(Input()));
    variants: [{name: lmf}]

  - name: unique
    source: lists/unique.nri
    use: using Output = m::work_t<Input>;
    check: |
      #include "peers/sizes.hpp"
      static_assert(distinct_sizes(Output()) == distinct_sizes(Input()) && distinct_sizes(Output()) == length(Output()));
    variants: [{name: lmf}]
