#include "lmf/context.hpp"

#include <pthread.h>
#include <sys/resource.h>

#include <algorithm>
#include <exception>
#include <system_error>

namespace lmf {
namespace {

// Address space only: a page costs memory once recursion has reached it.
constexpr std::size_t largest_stack = std::size_t{1} << 30;
constexpr std::size_t smallest_stack = std::size_t{8} << 20;
// What is left for the frames between two checks, and for reporting.
constexpr std::size_t headroom = std::size_t{1} << 20;

/// Under a cap on address space, most of that is left for data.
std::size_t affordable_stack() {
  constexpr std::size_t share = 16;
  rlim_t cap = RLIM_INFINITY;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0) cap = std::min(cap, limit.rlim_cur);
  }
  return std::clamp<std::size_t>(cap / share, smallest_stack, largest_stack);
}

/// Returns 0 once `work` has run, or the error that kept the thread from starting.
int run_on_thread(std::size_t stack_size, std::function<void()> work) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_size);
  const auto start = [](void* argument) -> void* {
    (*static_cast<std::function<void()>*>(argument))();
    return nullptr;
  };
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, start, &work);
  pthread_attr_destroy(&attributes);
  return error != 0 ? error : pthread_join(thread, nullptr);
}

}  // namespace

void Context::with_large_stack(const std::function<void()>& work) {
  if (stack_limit_ != 0) {
    work();
    return;
  }
  std::exception_ptr thrown;
  int error = 0;
  // A cap on address space may refuse the large stack; a smaller one only lowers the limits.
  for (std::size_t size = affordable_stack(); size >= smallest_stack; size /= 4) {
    error = run_on_thread(size, [&] {
      stack_limit_ = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - size + headroom;
      try {
        work();
      } catch (...) {
        thrown = std::current_exception();
      }
      stack_limit_ = 0;
    });
    if (error == 0) break;
  }
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start a thread");
  if (thrown) std::rethrow_exception(thrown);
}

void Context::stack_exhausted(Span where) {
  diagnostics.error(where, "this is nested too deeply for the compiler's stack")
      .hint("split it into several definitions");
  throw Abort();
}

}  // namespace lmf
