#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <system_error>
#include <thread>

#include "codecs/support/errors.h"
#include "tests/builders/examples.h"
#include "tests/codecs/mail/opened_mail.h"

namespace relicfs::test {
namespace {

using builders::Mail;

struct FileMaker {
  std::string_view format;
  std::string (*make)(const std::vector<Mail>&);
};

constexpr auto kFileMakers = std::to_array<FileMaker>({
    {"babyl", [](const std::vector<Mail>& mails) { return builders::babyl_file(mails); }},
    {"its-mail", builders::its_file},
    {"tops20-mail", builders::tops20_file},
    {"mbox", builders::mbox_file},
    {"laurel", builders::laurel_file},
});

rc::Gen<std::string> mail_bodies() {
  const auto line = rc::gen::element<std::string>("", " ", "words", "From here", ">From there",
                                                  "From a@a Sat Jan  1 12:00:00 2000", "To: a@a",
                                                  "*** EOOH ***", "\f",
                                                  "a\x1F"
                                                  "b",
                                                  "café", "1,2;3", std::string(9000, 'x'));
  return rc::gen::map(rc::gen::container<std::vector<std::string>>(line), [](const auto& lines) {
    std::string body;
    for (const std::string& text : lines) {
      body += text + "\n";
    }
    return body;
  });
}

RC_GTEST_PROP(MailReader, GivesBackWhatWasStored, ()) {
  const FileMaker maker = *rc::gen::elementOf(kFileMakers);
  const auto bodies =
      *rc::gen::resize(30, rc::gen::container<std::vector<std::string>>(mail_bodies()));
  std::vector<Mail> mails(bodies.size());
  std::ranges::transform(bodies, mails.begin(), plain_mail);
  const OpenedMail file(maker.format, maker.make(mails));
  RC_ASSERT(file.bodies() == bodies);
  RC_ASSERT(file.warnings().empty());
}

RC_GTEST_PROP(MailReader, AnyCutOrCorruptionReadsAtItsStatedSize, ()) {
  const auto examples = builders::mail_examples();
  std::string bytes = examples[*rc::gen::inRange<size_t>(0, examples.size())].bytes;
  const auto anywhere = rc::gen::resize(100, rc::gen::inRange<size_t>(0, bytes.size()));
  for (const size_t at : *rc::gen::container<std::vector<size_t>>(anywhere)) {
    bytes[at] = *rc::gen::arbitrary<char>();
  }
  bytes.resize(*anywhere);
  for (const FileMaker& maker : kFileMakers) {
    const OpenedMail file(maker.format, bytes);
    for (size_t index = 0; index < file.count(); ++index) {
      RC_ASSERT(file.text(index).size() == file.summary(index).size);
      RC_ASSERT(file.parts(index).parts.empty() != file.summary(index).has_parts);
    }
  }
}

TEST(MailIndex, ManyBatchesGiveTheirMessagesAndWarningsInOrder) {
  constexpr size_t kMessages = 9000;
  constexpr size_t kOneDamagedIn = 700;
  std::vector<builders::Mail> mails;
  std::string expected;
  for (size_t number = 1; number <= kMessages; ++number) {
    mails.push_back(plain_mail(std::to_string(number) + "\n"));
    if (number % kOneDamagedIn == 0 || number == kMessages) {
      mails.back().header = "Date: never\nFrom: alice@example.org\n";
      expected += "message " + std::to_string(number) + ": its date\n";
    }
  }
  mails[4000].body += std::string(size_t{2} << 20U, '\n');
  std::string file = builders::babyl_file(mails);
  file.resize(file.rfind('\x1F'));
  const OpenedMail mail("babyl", file);

  ASSERT_EQ(mail.count(), kMessages);
  for (size_t index = 0; index < kMessages; ++index) {
    ASSERT_TRUE(mail.body(index) == mails[index].body) << index;
  }
  std::string found;
  for (const Warning& warning : mail.decoded().report.warnings()) {
    found += warning.text.substr(0, warning.text.find(':') + sizeof " its date") + "\n";
  }
  EXPECT_EQ(found, expected + "message 9000: the file\n");
}

TEST(MailReader, FindsSeparatorsAcrossTheEdgeOfAChunk) {
  constexpr size_t kChunk = size_t{128} << 10U;
  for (const FileMaker& maker : kFileMakers) {
    for (size_t size = kChunk - 200; size < kChunk - 40; ++size) {
      const OpenedMail file(
          maker.format, maker.make({plain_mail(std::string(size, 'x') + "\n"), plain_mail("b\n")}));
      ASSERT_EQ(file.count(), 2) << maker.format << size;
      ASSERT_EQ(file.body(1), "b\n");
    }
  }
}

TEST(MailReader, AppendingLeavesEarlierMessagesAlone) {
  for (const FileMaker& maker : kFileMakers) {
    const OpenedMail before(maker.format, maker.make({plain_mail("a\n")}) + std::string(3, '\0'));
    const OpenedMail after(maker.format, maker.make({plain_mail("a\n"), plain_mail("b\n")}));
    EXPECT_EQ(after.summary().offset, before.summary().offset);
    EXPECT_EQ(after.summary().length, before.summary().length);
    EXPECT_EQ(after.summary().digest, before.summary().digest);
    EXPECT_EQ(before.mailbox().reader->read(after.source(), before.summary()).text, before.text());
  }
}

TEST(MailReader, RefusesBytesThatChanged) {
  const OpenedMail before = one_message(plain_header, "old\n");
  const MessageReader& reader = *before.mailbox().reader;
  EXPECT_THROW(reader.read(one_message(plain_header, "new\n").source(), before.summary()),
               SourceChanged);
  EXPECT_THROW(reader.read(MemorySource(""), before.summary()), SourceChanged);
}

TEST(MailReader, ALargeBodyIsARangeUnlessItNeedsAChange) {
  const std::string large = std::string(2'000'000, 'x') + "\n";
  const OpenedMail file("mbox",
                        builders::mbox_file({plain_mail(large), plain_mail(large + "From a\n")}));
  const MessageReader& reader = *file.mailbox().reader;
  EXPECT_GT(reader.read(file.source(), file.summary(0)).tail_length, 1'000'000);
  EXPECT_EQ(reader.read(file.source(), file.summary(1)).tail_length, 0);
  EXPECT_TRUE(file.bodies() == std::vector({large, large + "From a\n"}));
}

std::string numbered_lines(size_t size) {
  std::string text;
  while (text.size() < size) {
    text += std::to_string(text.size()) + "\n";
  }
  return text;
}

TEST(MailReader, ATailIsReadFromALaterVersionUnlessItChanged) {
  const std::string bytes = builders::mbox_entry(plain_mail(numbered_lines(2'000'000)));
  const OpenedMail file("mbox", bytes);
  const MessageReader& reader = *file.mailbox().reader;
  const MessageText lead = reader.read(file.source(), file.summary());
  const std::string tail = bytes.substr(lead.tail_offset, lead.tail_length);
  const MemorySource appended(bytes + bytes);
  for (const size_t at :
       {size_t{0}, size_t{32'767}, size_t{65'536}, tail.size() - 9, tail.size()}) {
    EXPECT_TRUE(reader.read_tail(appended, file.summary(), at, 70'000) == tail.substr(at, 70'000));
  }

  std::string edited = bytes;
  edited[lead.tail_offset + 500'000] = 'x';
  EXPECT_THROW(reader.read_tail(MemorySource(edited), file.summary(), 499'999, 2), SourceChanged);
  EXPECT_EQ(reader.read_tail(MemorySource(edited), file.summary(), 0, 9), tail.substr(0, 9));
  EXPECT_THROW(
      reader.read_tail(MemorySource(bytes.substr(0, 1'000'000)), file.summary(), 0, tail.size()),
      SourceChanged);
}

TEST(MailReader, PartsComeFromNoTailThatChanged) {
  std::string bytes = builders::mbox_entry(
      {.header = "Content-Type: image/png\n", .body = numbered_lines(2'000'000)});
  const OpenedMail file("mbox", bytes);
  const MessageReader& reader = *file.mailbox().reader;
  EXPECT_EQ(reader.read_parts(MemorySource(bytes + bytes), file.summary()).parts.size(), 1);
  bytes[1'900'000] = 'x';
  EXPECT_THROW(reader.read_parts(MemorySource(bytes), file.summary()), SourceChanged);
}

std::string warnings_of(const Decoded& decoded) {
  std::string lines;
  for (const Warning& warning : decoded.report.warnings()) {
    lines += std::to_string(warning.offset) + warning.text;
  }
  return lines;
}

RC_GTEST_PROP(MailIndex, MadeFromAnEarlierOneEqualsAFreshOne, ()) {
  const FileMaker maker = *rc::gen::elementOf(kFileMakers);
  std::vector<Mail> mails = {{.header = "Date: never\nSubject: first\n", .body = "a\n"}};
  for (const std::string& body :
       *rc::gen::resize(12, rc::gen::container<std::vector<std::string>>(mail_bodies()))) {
    mails.push_back(plain_mail(body));
  }
  std::string bytes = maker.make(mails);
  const auto anywhere = rc::gen::resize(100, rc::gen::inRange<size_t>(0, bytes.size()));
  const OpenedMail earlier(maker.format, bytes.substr(0, *anywhere));
  if (*rc::gen::arbitrary<bool>()) {
    bytes[*anywhere] = *rc::gen::arbitrary<char>();
  }
  const OpenedMail fresh(maker.format, bytes);
  const Decoded again = earlier.mailbox().reader->index_again(fresh.source(), earlier.mailbox());
  RC_ASSERT(std::get<Mailbox>(again.model).messages == fresh.mailbox().messages);
  RC_ASSERT(warnings_of(again) == warnings_of(fresh.decoded()));
}

TEST(MailIndex, ConvertsAgainOnlyWhatChanged) {
  const auto file = [](const char* second) {
    return builders::mbox_file({plain_mail("a\n"), plain_mail(second)});
  };
  const OpenedMail before("mbox", file("b\n"));
  Mailbox earlier = before.mailbox();
  earlier.messages[0].label = earlier.messages[1].label = "copied";
  const Decoded again = earlier.reader->index_again(MemorySource(file("c\n") + file("")), earlier);
  const auto& messages = std::get<Mailbox>(again.model).messages;
  ASSERT_EQ(messages.size(), 4);
  EXPECT_EQ(messages[0].label, "copied");
  EXPECT_EQ(messages[1].label, "");
}

// Fails from the middle of the file on, and notes any read that comes after that or from elsewhere.
class CancelledSource final : public Source {
 public:
  explicit CancelledSource(std::string bytes) : bytes_(std::move(bytes)) {}

  uint64_t size() const override { return bytes_.size(); }
  bool was_read_wrongly() const { return read_wrongly_; }

  void read_into(uint64_t offset, std::span<char> out) const override {
    read_wrongly_ = read_wrongly_ || cancelled_ || std::this_thread::get_id() != owner_;
    if (offset > size() / 2) {
      cancelled_ = true;
      throw std::system_error(std::make_error_code(std::errc::interrupted));
    }
    bytes_.read_into(offset, out);
  }

 private:
  MemorySource bytes_;
  std::thread::id owner_ = std::this_thread::get_id();
  mutable bool cancelled_ = false;
  mutable bool read_wrongly_ = false;
};

TEST(MailIndex, EndsAtTheFirstReadThatFails) {
  for (const FileMaker& maker : kFileMakers) {
    const TestInput file(maker.make(std::vector(1500, plain_mail(numbered_lines(2000)))));
    const CancelledSource source(file.source().read(0, SIZE_MAX));
    const Input near = file.input();
    EXPECT_THROW(
        mail_format(maker.format)
            .decode({near.name, source, near.head, near.neighbours, near.container, near.charset}),
        std::system_error);
    EXPECT_FALSE(source.was_read_wrongly()) << maker.format;
  }
}

// Some text, a very long run of one letter, and more text.
class StretchedSource final : public Source {
 public:
  StretchedSource(std::string before, uint64_t run, std::string after)
      : before_(std::move(before)), run_(run), after_(std::move(after)) {}

  uint64_t size() const override { return before_.size() + run_ + after_.size(); }
  size_t largest_read() const { return largest_read_; }

  void read_into(uint64_t offset, std::span<char> out) const override {
    largest_read_ = std::max(largest_read_, out.size());
    std::char_traits<char>::assign(out.data(), out.size(), 'x');
    if (offset < before_.size()) {
      before_.copy(out.data(), out.size(), offset);
    }
    if (const uint64_t start = before_.size() + run_; offset + out.size() > start) {
      const auto rest = out.subspan(start - std::min(start, offset));
      after_.copy(rest.data(), rest.size(), offset - std::min(start, offset));
    }
  }

 private:
  std::string before_;
  uint64_t run_;
  std::string after_;
  mutable size_t largest_read_ = 0;
};

TEST(MailReader, AMessageOfGigabytesIsNeverHeld) {
  constexpr uint64_t kRun = uint64_t{4} << 30U;
  std::string start = builders::babyl_file({plain_mail("")});
  start.pop_back();
  const StretchedSource source(start, kRun, "\n\x1F" + builders::babyl_section(plain_mail("b\n")));
  const TestInput surroundings(start);
  const Input near = surroundings.input();
  const Decoded decoded = mail_format("babyl").decode(
      {near.name, source, near.head, near.neighbours, near.container, near.charset});
  const auto& [messages, reader] = std::get<Mailbox>(decoded.model);
  ASSERT_EQ(messages.size(), 2);
  EXPECT_EQ(messages[0].size, seen_header.size() + kRun + 1);
  const MessageText first = reader->read(source, messages[0]);
  EXPECT_EQ(first.text.size() + first.tail_length, messages[0].size);
  EXPECT_EQ(reader->read_tail(source, messages[0], first.tail_length - 3, 9), "xx\n");
  EXPECT_EQ(reader->read(source, messages[1]).text, seen_header + "b\n");
  EXPECT_LT(source.largest_read(), 1'000'000);
  EXPECT_TRUE(decoded.report.warnings().empty());
}

TEST(MailReader, AFloodOfTinyMessagesStopsAtTheLimit) {
  std::string bytes;
  for (int count = 0; count < 220'000; ++count) {
    bytes += "a\n\x1F";
  }
  const OpenedMail file("its-mail", bytes);
  EXPECT_EQ(file.count(), 200'000 + bytes.size() / 64);
  EXPECT_TRUE(file.decoded().report.lost_content());
}

}  // namespace
}  // namespace relicfs::test
