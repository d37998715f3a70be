#include "codecs/uniform/introducer.h"

#include "codecs/support/ascii.h"
#include "codecs/uniform/settings.h"
#include "codecs/uniform/sprite/sprite.h"
#include "codecs/uniform/tokens.h"
#include "codecs/uniform/vdu/drawing.h"

namespace relicfs::uniform {
namespace {

constexpr std::string_view kBrokenBar = "\xA6";
constexpr std::string_view kIsoIntroducer = "\x9B";

constexpr int kBlockScore = 10;
constexpr int kMalformedScore = -3;

// The end of the head may cut a sequence: an introducer, a letter and two numbers at most.
constexpr size_t kLongestSequence = 32;

struct Trial {
  int score = 0;
  bool has_block = false;
};

Trial try_introducer(std::string_view bytes, std::string_view introducer) {
  Trial trial;
  if (bytes.find(introducer) == std::string_view::npos) {
    return trial;
  }
  Lexer lexer(bytes, introducer);
  for (size_t count = 0; count < kMostTokens && !lexer.at_end(); ++count) {
    const Token token = lexer.next();
    const bool escaped_brace = token.kind == Token::Kind::kLiteral && token.letter != 0;
    if (token.kind == Token::Kind::kSwitch || token.kind == Token::Kind::kMove || escaped_brace) {
      ++trial.score;
    } else if (token.kind == Token::Kind::kBlock && is_known_block(token.letter)) {
      // A cut file's last block is still a sign of the right reading.
      trial.score += token.is_whole_block() ? kBlockScore : 1;
      trial.has_block = true;
    } else if (token.kind == Token::Kind::kMalformed) {
      trial.score += kMalformedScore;
    }
  }
  return trial;
}

// Turns nearly every other file away at the speed of memchr.
bool has_block_start(std::string_view head) {
  for (size_t at = head.find('|'); at != std::string_view::npos && at + 2 < head.size();
       at = head.find('|', at + 1)) {
    if (ascii::is_digit(head[at + 2]) && is_known_block(head[at + 1])) {
      return true;
    }
  }
  return false;
}

bool starts_like_frame(std::string_view data) {
  constexpr size_t kShortestFrame = 8;
  if (data.size() < kShortestFrame || (data[0] != 'T' && (data[0] < '1' || data[0] > '3'))) {
    return false;
  }
  // A letter and a digit are weak evidence, but no frame is without its control codes.
  return std::ranges::any_of(data, [](char c) {
    return (c & 0x7F) < ' ' && ascii::kWhitespace.find(c) == std::string_view::npos;
  });
}

bool proves_format(const Token& block, std::string_view introducer) {
  ByteReader reader = block.reader();
  const bool terminated = block.data.ends_with(introducer);
  switch (block.letter) {
    case 'F':
      return terminated && read_font(reader, introducer);
    case 'L':
      return terminated && read_spacing(reader, introducer);
    case 'R':
      return terminated && read_ruler(reader, introducer);
    case 'P':
    case 'p':
      return read_pair(reader, introducer) && starts_like_sprite(reader);
    case 'D':
      return read_drawing_header(reader, introducer).has_value();
    case 'V':
      return starts_like_frame(block.data);
    default:
      return false;
  }
}

bool reads_cleanly(std::string_view head, uint64_t file_size, std::string_view introducer) {
  bool proven = false;
  for (Lexer lexer(head, introducer); !lexer.at_end();) {
    const Token token = lexer.next();
    if (token.kind == Token::Kind::kMalformed) {
      return proven && head.size() < file_size && head.size() - token.offset < kLongestSequence;
    }
    if (token.kind == Token::Kind::kBlock) {
      if (token.length < 0 || static_cast<uint64_t>(token.length) > file_size - token.offset) {
        return false;
      }
      proven = proven || proves_format(token, introducer);
    }
  }
  return proven;
}

}  // namespace

std::string_view choose_introducer(std::string_view bytes) {
  std::string_view best = kSingleBar;
  int best_score = try_introducer(bytes, best).score;
  for (const std::string_view candidate : {kDoubleBar, kBrokenBar, kIsoIntroducer}) {
    const Trial trial = try_introducer(bytes, candidate);
    // 0x9B is the letter œ, so "cœur" alone must not pass for a sequence.
    const bool credible = candidate == kDoubleBar ? trial.score > 0 : trial.has_block;
    if (credible && trial.score > best_score) {
      best = candidate;
      best_score = trial.score;
    }
  }
  return best;
}

bool has_uniform_content(std::string_view head, uint64_t file_size) {
  return has_block_start(head) &&
         (reads_cleanly(head, file_size, kSingleBar) || reads_cleanly(head, file_size, kDoubleBar));
}

}  // namespace relicfs::uniform
