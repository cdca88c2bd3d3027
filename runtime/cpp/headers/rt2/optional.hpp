// The result of an export that is marked `try`: `present<Result>::type` is a substitution failure
// if the program gave `Nothing`.
#ifndef LMF_RT2_OPTIONAL
#define LMF_RT2_OPTIONAL

namespace lmf::rt2 {

struct absent;

template <class Result> struct present {
  using type = Result;
};
template <> struct present<absent> {};

}  // namespace lmf::rt2

#endif
