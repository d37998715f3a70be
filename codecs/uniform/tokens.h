#pragma once

// Splits a file into text, control sequences and macro punctuation.

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "codecs/model/report.h"
#include "codecs/support/byte_reader.h"
#include "codecs/uniform/fields.h"

namespace relicfs::uniform {

constexpr int kHighestMacro = 100;
constexpr size_t kMostTokens = 500'000;

struct Token {
  enum class Kind : uint8_t {
    kText,       // with its tabs and line ends
    kLiteral,    // an escaped brace or introducer
    kSwitch,     // a letter without arguments
    kMove,       // "M" or "m" and two numbers
    kBlock,      // a letter, a length and data
    kMalformed,  // an introducer that starts no sequence
    kDefine,     // "{n,name,"
    kClose,      // "}"
    kCall,       // "{n}"
    kUndo,       // "{-n}"
  };

  Kind kind = Kind::kText;
  char letter = 0;
  uint8_t macro = 0;
  // Of `data` in the file.
  uint32_t offset = 0;
  // What text shows, a block's data, or the bytes of any other token.
  std::string_view data;
  NumberPair move;
  // A block's length as stated, which in a damaged file is not that of `data`.
  int32_t length = 0;
  // For kDefine, the index of its kClose.
  uint32_t close = 0;

  bool is_whole_block() const {
    return kind == Kind::kBlock && length >= 0 && static_cast<size_t>(length) == data.size();
  }
  bool is_text() const { return kind == Kind::kText || kind == Kind::kLiteral; }
  ByteReader reader() const { return ByteReader(data, offset); }
  std::string_view macro_name() const;
};

bool is_known_block(char letter);

class Lexer {
 public:
  Lexer(std::string_view bytes, std::string_view introducer)
      : reader_(bytes), introducer_(introducer) {}

  bool at_end() const { return reader_.at_end(); }
  Token next();

 private:
  Token take(Token token, size_t size);
  Token text();
  Token sequence();
  std::optional<Token> block(char letter, ByteReader ahead);
  size_t salvaged_size(char letter, int32_t length) const;
  std::optional<Token> macro();

  ByteReader reader_;
  std::string_view introducer_;
};

// Every kDefine is paired with its kClose; other braces and malformed sequences become text.
std::vector<Token> read_tokens(std::string_view bytes, std::string_view introducer, Report& report);

}  // namespace relicfs::uniform
