// Asks the operating system for memory pages ahead of their use.
#pragma once

#include <cstddef>
#include <span>

namespace lmf {

/// Asks the system to back a large buffer, which is about to be filled, with huge pages. Faulting
/// in small ones is otherwise a third of the time that checking a long program takes.
void prefer_huge_pages(std::span<const std::byte> memory);

}  // namespace lmf
