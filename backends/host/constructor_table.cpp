#include "lmf/host/constructor_table.hpp"

namespace lmf::host {
namespace {

runtime::Shape shape_of(const core::Constructor& constructor) {
  switch (constructor.shape()) {
    case core::Shape::Data:
    case core::Shape::Boolean: break;
    case core::Shape::List: return runtime::Shape::List;
    case core::Shape::Stream: return runtime::Shape::Stream;
    case core::Shape::Tuple: return runtime::Shape::Tuple;
    case core::Shape::Record: return runtime::Shape::Record;
    case core::Shape::Variant: return runtime::Shape::Variant;
  }
  return runtime::Shape::Data;
}

}  // namespace

ConstructorTable::ConstructorTable(core::Program& program) : arena_(program.context.arena) {
  id(program.boolean(false));
  id(program.tuple(0));
  id(program.nil());
}

std::uint32_t ConstructorTable::id(const core::Constructor* constructor) {
  if (numbers_[constructor] == 0) {
    for (const core::Constructor* sibling : constructor->family->constructors) add(sibling);
    if (constructor->shape() == core::Shape::Variant) add(constructor);
  }
  return numbers_[constructor] - 1;
}

runtime::Value ConstructorTable::key(const core::Constructor* constructor) {
  const std::size_t fields = constructor->fields.size();
  return fields == 0 ? runtime::constant(id(constructor))
                     : runtime::header(runtime::Kind::Data, fields, id(constructor));
}

void ConstructorTable::add(const core::Constructor* constructor) {
  std::vector<const char*> labels;
  bool lazy = false;
  for (const core::Field& field : constructor->fields) {
    if (constructor->shape() == core::Shape::Record) labels.push_back(c_string(field.label));
    lazy = lazy || field.lazy;
  }
  descriptions_.push_back({shape_of(*constructor), lazy, c_string(constructor->name),
                           labels.empty() ? nullptr : arena_.copy(labels).data()});
  constructors_.push_back(constructor);
  numbers_[constructor] = static_cast<std::uint32_t>(constructors_.size());
}

const char* ConstructorTable::c_string(Symbol name) {
  return arena_.copy_text(name.str() + '\0').data();
}

}  // namespace lmf::host
