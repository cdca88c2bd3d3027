// The element of a short list or a tuple at an index, in constant depth.
#ifndef LMF_RT1_ELEMENT
#define LMF_RT1_ELEMENT

#include <utility>

#include "values.hpp"

namespace lmf::rt1 {

#ifdef __clang__
template <word index, class List> struct element;
template <word index, template <class...> class List, class... Elements>
struct element<index, List<Elements...>> {
  using type = __type_pack_element<index, Elements...>;
};
#else
template <word index, class Element> struct numbered {};
template <class Indices, class... Elements> struct numbering;
template <word... indices, class... Elements>
struct numbering<std::integer_sequence<word, indices...>, Elements...>
    : numbered<indices, Elements>... {};
template <word index, class Element> ready<Element> numbered_as(numbered<index, Element>*);

template <class List> struct elements;
template <template <class...> class List, class... Elements> struct elements<List<Elements...>> {
  using table = numbering<std::make_integer_sequence<word, sizeof...(Elements)>, Elements...>;
};

template <word index, class List>
using element =
    decltype(rt1::numbered_as<index>(static_cast<typename elements<List>::table*>(nullptr)));
#endif

}  // namespace lmf::rt1

#endif
