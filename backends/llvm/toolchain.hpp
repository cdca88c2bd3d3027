// All that asks LLVM itself for anything, through its C interface. A refusal is thrown as a
// `std::runtime_error`.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "lmf/runtime/native.hpp"

namespace lmf::native {

enum class Product : std::uint8_t { Ir, Assembly, Object, ObjectToLoad };

/// Verifies `ir`, and translates it for this kind of machine.
std::string compile(const std::string& ir, const std::string& name, bool optimize, Product product);

/// An object file that ORC has linked into this process, for as long as this lives.
class LoadedObject {
 public:
  explicit LoadedObject(const std::string& object);

  const runtime::native::Image& image() const { return *image_; }

 private:
  std::shared_ptr<void> jit_;
  const runtime::native::Image* image_ = nullptr;
};

}  // namespace lmf::native
