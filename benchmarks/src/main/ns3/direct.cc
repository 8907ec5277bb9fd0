// Drives one of ns-3's queue disciplines directly, with no protocol stack: Poisson arrivals of 1,000 bytes, each from a
// random flow, into an ideal link of 10 Mbit/s. It prints one line of JSON.
//
//   direct LOAD ARRIVALS FLOWS TYPE [Attribute=Value ...]      as in: direct 1.3 1000000 10 FqCoDel MaxSize=1000p
#include "ns3/core-module.h"
#include "ns3/network-module.h"
#include "ns3/traffic-control-module.h"

#include <random>

using namespace ns3;

static const uint32_t PACKET_BYTES = 1000;
static const int64_t SERVICE_NS = 800000;

struct Item : QueueDiscItem {
  uint32_t flow;
  Time arrivedAt = Simulator::Now();

  explicit Item(uint32_t flow) : QueueDiscItem(Create<Packet>(PACKET_BYTES), Address(), 0), flow(flow) {}
  void AddHeader() override {}
  bool Mark() override { return false; }
  uint32_t Hash(uint32_t) const override { return flow; }
};

static Ptr<QueueDisc> discipline;
static std::mt19937_64 chance(1);
static double load, secondsWaited;
static long arrivals, arrived, served;
static uint32_t flows;
static bool busy;

// A link that falls idle asks once more, and gets nothing.
static void serve() {
  Ptr<QueueDiscItem> item = discipline->Dequeue();
  busy = bool(item);
  if (busy) {
    served++;
    secondsWaited += (Simulator::Now() - static_cast<Item*>(PeekPointer(item))->arrivedAt).GetSeconds();
    Simulator::Schedule(NanoSeconds(SERVICE_NS), serve);
  }
}

static void arrive() {
  discipline->Enqueue(Create<Item>(chance() % flows));
  if (!busy) {
    serve();
  }
  if (++arrived < arrivals) {
    double gap = std::exponential_distribution<>(load)(chance);
    Simulator::Schedule(NanoSeconds(llround(gap * SERVICE_NS)), arrive);
  } else {
    Simulator::Stop();
  }
}

int main(int count, char** words) {
  NS_ABORT_MSG_IF(count < 5, "usage: direct LOAD ARRIVALS FLOWS TYPE [Attribute=Value ...]");
  load = atof(words[1]);
  arrivals = atol(words[2]);
  flows = atoi(words[3]);
  ObjectFactory factory(std::string("ns3::") + words[4] + "QueueDisc");
  for (int i = 5; i < count; i++) {
    std::string setting = words[i];
    size_t equals = setting.find('=');
    factory.Set(setting.substr(0, equals), StringValue(setting.substr(equals + 1)));
  }
  discipline = factory.Create<QueueDisc>();
  if (auto flowQueues = DynamicCast<FqCoDelQueueDisc>(discipline)) {
    flowQueues->SetQuantum(1514);
  }
  discipline->Initialize();

  Simulator::ScheduleNow(arrive);
  Simulator::Run();
  printf("{\"arrivals\":%ld,\"loss\":%.6g,\"meanWait\":%.6g}\n", arrived,
         double(discipline->GetStats().nTotalDroppedPackets) / arrived, secondsWaited / served);
  discipline->Dispose();
  discipline = nullptr;
  Simulator::Destroy();
}
