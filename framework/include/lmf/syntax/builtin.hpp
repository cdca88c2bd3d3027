// The values and types that every syntax has without a declaration.
#pragma once

#include <cstdint>

namespace lmf::syntax {

/// The operations and types that the syntaxes spell in their own ways. Each is curried.
enum class BuiltinId : std::uint8_t {
  // Int -> Int
  Negate,
  // Int -> Int -> Int
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  // Int -> Int -> Bool
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  // Bool -> Bool
  Not,
  // Bool -> Bool -> Bool; `And` and `Or` short-circuit.
  And,
  Or,
  Xor,

  If,          // Bool -> a -> a -> a
  Fix,         // (a -> a) -> a
  Fail,        // String -> a
  Concat,      // String -> String -> String
  Cons,        // a -> [a] -> [a]
  Same,        // a -> a -> Bool, by structure, where `a` admits equality
  Sequence,    // a -> b -> b, evaluating both in order
  While,       // Bool -> a -> (), evaluating its operands again on each turn
  NewRef,      // a -> Ref a
  ReadRef,     // Ref a -> a
  WriteRef,    // Ref a -> a -> ()
  StreamCons,  // a -> Stream a -> Stream a, with a lazy tail
  StreamHead,  // Stream a -> a
  StreamTail,  // Stream a -> Stream a

  ToWord,    // Int -> Word, with the same 64 bits
  FromWord,  // Word -> Int, likewise
  // Word -> Word -> Word. Arithmetic wraps.
  WordAdd,
  WordSubtract,
  WordMultiply,
  WordDivide,
  WordRemainder,
  BitAnd,
  BitOr,
  BitXor,
  WordLess,    // Word -> Word -> Bool
  ShiftLeft,   // Word -> Int -> Word
  ShiftRight,  // Word -> Int -> Word
  Bytes,       // String -> [Int]
  FromBytes,   // [Int] -> String
  FailWith,    // String -> a -> b, where the failure shows the second operand too

  /// Two records: the first, with the fields of the second in place of its own. Only a type system
  /// writes it.
  Overwrite,

  // The natural numbers of a dependent type system, which rewrites them in terms of the above.
  Zero,
  True,
  False,
  Successor,
  Predecessor,
  IsZero,
  Monus,      // Subtraction that stops at 0
  Induction,  // (P : Int -> Type) -> P 0 -> ((n : Int) -> P n -> P (n + 1)) -> (n : Int) -> P n
  FixOnInt,   // `Fix` at Int -> Int

  IntType,
  BoolType,
  StringType,
  WordType,
  /// A C++ type or, where types are terms, the type of types.
  TypeType,
  /// A C++ class template of types.
  TemplateType,
  TopType,
  BottomType,
  ListType,
  RefType,
  StreamType,
};

constexpr bool is_type(BuiltinId id) { return id >= BuiltinId::IntType; }

/// Whether `lower` has a translation for it.
constexpr bool is_operation(BuiltinId id) { return id < BuiltinId::Zero; }

/// How many arguments a built-in value or type takes.
constexpr std::uint32_t arity(BuiltinId id) {
  switch (id) {
    case BuiltinId::Induction: return 4;
    case BuiltinId::If: return 3;
    case BuiltinId::Zero:
    case BuiltinId::True:
    case BuiltinId::False: return 0;
    case BuiltinId::Successor:
    case BuiltinId::Predecessor:
    case BuiltinId::IsZero:
    case BuiltinId::FixOnInt:
    case BuiltinId::ToWord:
    case BuiltinId::FromWord:
    case BuiltinId::Bytes:
    case BuiltinId::FromBytes:
    case BuiltinId::Negate:
    case BuiltinId::Not:
    case BuiltinId::Fix:
    case BuiltinId::Fail:
    case BuiltinId::NewRef:
    case BuiltinId::ReadRef:
    case BuiltinId::StreamHead:
    case BuiltinId::StreamTail:
    case BuiltinId::ListType:
    case BuiltinId::RefType:
    case BuiltinId::StreamType: return 1;
    default: return is_type(id) ? 0 : 2;
  }
}

}  // namespace lmf::syntax
