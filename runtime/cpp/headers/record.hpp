// Records and variants. A label is a `string`.
#ifndef LMF_RT1_RECORD
#define LMF_RT1_RECORD

#include "string.hpp"
#include "values.hpp"

namespace lmf {

template <class Label, class Value> struct field {};
template <class... Fields> struct record : Fields... {};
template <class Label, class Value> struct variant {};

namespace rt1 {

template <class Label, class Value> ready<Value> field_of(field<Label, Value>*);
template <class Label, class Record>
using project = decltype(rt1::field_of<Label>(static_cast<Record*>(nullptr)));

}  // namespace rt1
}  // namespace lmf

#endif
