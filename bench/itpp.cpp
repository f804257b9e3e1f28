// The peer's side of the benchmark: the same links, written with IT++.
// Usage: itpp WORKLOAD SECONDS. It prints information bits a second.

#include <itpp/itcomm.h>

#include <chrono>
#include <functional>
#include <iostream>
#include <string>

using namespace itpp;

using Decoded = std::function<bvec(const bvec &)>;

// Draws messages, sends them through `link` and counts errors, as our side does.
static double bits_per_second(int block, double seconds, const Decoded &link) {
  const auto start = std::chrono::steady_clock::now();
  std::chrono::duration<double> elapsed{};
  BERC errors;
  while (elapsed.count() < seconds) {
    const bvec message = randb(block);
    errors.count(message, link(message));
    elapsed = std::chrono::steady_clock::now() - start;
  }
  if (errors.get_errorrate() > 0.05) throw std::runtime_error("the peer's link does not decode");
  return errors.get_total_bits() / elapsed.count();
}

static AWGN_Channel channel_at(double ebn0_db, double rate) { return AWGN_Channel(0.5 / (rate * inv_dB(ebn0_db))); }

static double convolutional(double seconds) {
  Convolutional_Code code;
  code.set_generator_polynomials("0133 0171", 7);
  BPSK bpsk;
  AWGN_Channel channel = channel_at(3, 0.5);
  return bits_per_second(1000, seconds, [&](const bvec &message) {
    return code.decode_tail(channel(bpsk.modulate_bits(code.encode_tail(message))));
  });
}

// Six full iterations of max-log with an extrinsic scale of 0.75.
static double lte(double seconds) {
  const int block = 6144;
  const double rate = block / (3.0 * block + 12), ebn0_db = 0.4;
  Turbo_Codec code;
  code.set_parameters("013 015", "013 015", 4, lte_turbo_interleaver_sequence(block), 6, "LOGMAX", 0.75, false);
  code.set_awgn_channel_parameters(1, 1 / (rate * inv_dB(ebn0_db)));
  BPSK bpsk;
  AWGN_Channel channel = channel_at(ebn0_db, rate);
  return bits_per_second(block, seconds, [&](const bvec &message) {
    bvec coded, decoded;
    code.encode(message, coded);
    code.decode(channel(bpsk.modulate_bits(coded)), decoded);
    return decoded;
  });
}

int main(int count, char **arguments) {
  const std::string workload = count == 3 ? arguments[1] : "";
  if (workload != "convolutional" && workload != "lte") return 2;
  std::cout << (workload == "lte" ? lte : convolutional)(std::stod(arguments[2])) << "\n";
}
