# The programs of examples/reflection beside an expert's C++, on 20 structs of 8 fields.
version: 1
compilers:
  - {name: g++, command: g++, flags: [-std=c++20]}
  - {name: clang++-19, command: clang++-19, flags: [-std=c++20]}
runs: 5
sizes: [8]
calls: {8: 20}
input: |
  using T1 = int; using T2 = char; using T3 = double; using T4 = long;
  using T5 = bool; using T6 = float; using T7 = short; using T8 = unsigned;
  ${calls struct S${C} { ${repeat[ ] T${R} f${I}_${C};} };}

cases:
  - name: columns
    use: |
      ${calls S${C} again(columns::table_t<S${C}>& table, S${C} s) { columns::push_t<S${C}>()(table, s); return columns::row_t<S${C}>()(table, 0U); }}
    variants:
      - {name: expert, cpp: ../../examples/reflection/expert/columns.hpp}
      - {name: lmf, source: ../../examples/reflection/columns.nri}

  - name: json
    use: |
      ${calls void write(std::ostream& out, const S${C}& s) { json::writer_t<S${C}>()(out, s); }}
    variants:
      - {name: expert, cpp: ../../examples/reflection/expert/json.hpp}
      - {name: lmf, source: ../../examples/reflection/json.nri}
