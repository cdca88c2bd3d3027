// The element of a list or a tuple at an index, in constant depth. Unlike `picker`, it costs little
// for each further index into the same list.
#ifndef LMF_RT2_ELEMENT
#define LMF_RT2_ELEMENT

#include "indices.hpp"

namespace lmf::rt2 {

#ifdef __clang__
template <word index, class List> struct element;
template <word index, template <class...> class List, class... Elements>
struct element<index, List<Elements...>> {
  using type = __type_pack_element<index, Elements...>;
};
#else
// Overload resolution finds the one base class that has the index.
template <word index, class Element> struct numbered {};
template <class Indices, class... Elements> struct numbering;
template <word... index, class... Elements>
struct numbering<numbers<word, index...>, Elements...> : numbered<index, Elements>... {};
template <word index, class Element> ready<Element> numbered_as(numbered<index, Element>*);

template <class List> struct elements;
template <template <class...> class List, class... Elements> struct elements<List<Elements...>> {
  using table = numbering<typename indices<sizeof...(Elements)>::type, Elements...>;
};

template <word index, class List>
using element =
    decltype(rt2::numbered_as<index>(static_cast<typename elements<List>::table*>(nullptr)));
#endif

}  // namespace lmf::rt2

#endif
