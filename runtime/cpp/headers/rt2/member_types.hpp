// The declared types of an aggregate's fields.
#ifndef LMF_RT2_MEMBER_TYPES
#define LMF_RT2_MEMBER_TYPES

#include "aggregate.hpp"

namespace lmf::rt2::member_types {

struct declared {
  template <class... Fields> static constexpr list<Fields...> of(const Fields&...) { return {}; }
};
template <class Class>
using types = decltype(binding<aggregate::count<Class>>::template visit<declared>(
    std::declval<std::remove_cv_t<Class>&>()));

}  // namespace lmf::rt2::member_types

#endif
