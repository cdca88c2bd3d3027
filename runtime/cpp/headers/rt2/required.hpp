// The condition of a variable template whose pack leaves no room for one more parameter. Before
// C++20 only its type can fail, which clang takes for an error.
#ifndef LMF_RT2_REQUIRED
#define LMF_RT2_REQUIRED

#ifdef __cpp_concepts
#define LMF_RT2_IF_FORMED(...) requires requires { __VA_ARGS__; }
#else
#define LMF_RT2_IF_FORMED(...)
#endif

#endif
