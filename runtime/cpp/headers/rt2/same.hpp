// `LMF_RT1_SAME` for a compiler without the builtin. The form in values.hpp serves only within its
// own namespace, and only for types without a comma.
#ifndef LMF_RT2_SAME
#define LMF_RT2_SAME

#include "base.hpp"

#if !defined(__clang__) && !(defined(__GNUC__) && __GNUC__ >= 10)
#undef LMF_RT1_SAME
#define LMF_RT1_SAME(...) ::lmf::rt1::same<__VA_ARGS__>
#endif

#endif
