// `{r with x = e}`.
#ifndef LMF_RT2_OVERWRITE
#define LMF_RT2_OVERWRITE

#include "../record.hpp"
#include "base.hpp"

namespace lmf::rt2 {

// The field of a record under `Label` if it has one, and otherwise one that holds `Old`.
template <class Label, class Old, class New> field<Label, New> newer_field(field<Label, New>*);
template <class Label, class Old> field<Label, Old> newer_field(...);

// overwrite<Record, Changes>::type is `Record`, with the fields of `Changes` in place of its own.
template <class Record, class Changes> struct overwrite;
template <class... Labels, class... Values, class Changes>
struct overwrite<record<field<Labels, Values>...>, Changes> {
  using type =
      record<decltype(rt2::newer_field<Labels, Values>(static_cast<Changes*>(nullptr)))...>;
};

}  // namespace lmf::rt2

#endif
