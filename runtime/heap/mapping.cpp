#include "lmf/runtime/mapping.hpp"

#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>

namespace lmf::runtime {

std::size_t address_space() {
  rlim_t cap = RLIM_INFINITY;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0) cap = std::min(cap, limit.rlim_cur);
  }
  return cap;
}

Mapping::Mapping(std::size_t words) {
  void* place = mmap(nullptr, words * sizeof(Value), PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (place == MAP_FAILED) return;
  begin_ = static_cast<Value*>(place);
  size_ = words;
}

Mapping& Mapping::operator=(Mapping&& other) noexcept {
  std::swap(begin_, other.begin_);
  std::swap(size_, other.size_);
  return *this;
}

Mapping::~Mapping() {
  if (begin_) munmap(begin_, size_ * sizeof(Value));
}

void Mapping::expect_dense_use() const {
#ifdef MADV_HUGEPAGE
  madvise(begin_, size_ * sizeof(Value), MADV_HUGEPAGE);
#endif
}

}  // namespace lmf::runtime
