// TCP senders, each on its own link of ten times the rate, share one bottleneck to a receiver. It prints one line of JSON.
// A frame is 1,500 bytes: 1,446 of data, 32 of TCP with timestamps, 20 of IP and 2 of PPP.
//
//   dumbbell --mbps=10 --rtt=40 --flows=8 --room=33 --control=TcpLinuxReno --scheme=fifo --warm=30 --seconds=120
#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/traffic-control-module.h"

#include <deque>
#include <random>

using namespace ns3;

static const uint32_t DATA_BYTES = 1446;
static const uint16_t FIRST_PORT = 5000;

static std::string control = "TcpLinuxReno", recovery = "TcpPrrRecovery", scheme = "fifo";
static double mbps = 10, rttMs = 40, warm = 30, seconds = 120;
static uint32_t flows = 1, room = 33, threshold = 20, seed = 1;

static long allSent, arrived, dropped, marked, sent;
static double bytesSent, secondsWaited;
static Time lastDequeuedArrivedAt;
// When each packet in the device's own queue arrived at the queue discipline.
static std::deque<Time> inDevice;

static bool counts() { return Simulator::Now().GetSeconds() >= warm; }
static void onEnqueue(Ptr<const QueueDiscItem>) { arrived += counts(); }
static void onRefusal(Ptr<const QueueDiscItem>, const char*) { arrived += counts(); }
static void onDrop(Ptr<const QueueDiscItem>) { dropped += counts(); }
static void onMark(Ptr<const QueueDiscItem>, const char*) { marked += counts(); }
static void onDequeue(Ptr<const QueueDiscItem> item) { lastDequeuedArrivedAt = item->GetTimeStamp(); }
static void onHandOver(Ptr<const Packet>) { inDevice.push_back(lastDequeuedArrivedAt); }

static void onTransmit(Ptr<const Packet> packet) {
  allSent++;
  if (counts()) {
    sent++;
    bytesSent += packet->GetSize();
    secondsWaited += (Simulator::Now() - inDevice.front()).GetSeconds();
  }
  inDevice.pop_front();
}

static void configureTcp() {
  auto set = [](std::string name, std::string value) { Config::SetDefault("ns3::" + name, StringValue(value)); };
  set("TcpL4Protocol::SocketType", "ns3::" + control);
  set("TcpL4Protocol::RecoveryType", "ns3::" + recovery);
  set("TcpSocket::SegmentSize", std::to_string(DATA_BYTES));
  set("TcpSocket::DelAckCount", "1");
  set("TcpSocket::InitialCwnd", "10");
  set("TcpSocket::SndBufSize", "8388608");
  set("TcpSocket::RcvBufSize", "8388608");
  set("TcpSocketBase::Sack", "true");
  set("TcpSocketBase::MinRto", "200ms");
}

static PointToPointHelper cable(double linkMbps, double shareOfRtt, std::string deviceQueue) {
  PointToPointHelper helper;
  helper.SetDeviceAttribute("DataRate", DataRateValue(DataRate(linkMbps * 1e6)));
  helper.SetChannelAttribute("Delay", TimeValue(NanoSeconds(llround(rttMs * 1e6 * shareOfRtt / 2))));
  helper.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue(deviceQueue));
  return helper;
}

static Ptr<QueueDisc> installScheme(Ptr<NetDevice> device) {
  // The device holds one more packet that waits, out of the discipline's sight.
  StringValue limit(std::to_string(room - 1) + "p");
  TrafficControlHelper helper;
  if (scheme == "fifo") {
    helper.SetRootQueueDisc("ns3::FifoQueueDisc", "MaxSize", limit);
  } else if (scheme == "codel" || scheme == "fq-codel") {
    helper.SetRootQueueDisc(scheme == "codel" ? "ns3::CoDelQueueDisc" : "ns3::FqCoDelQueueDisc", "MaxSize", limit,
                            "UseEcn", BooleanValue(false));
  } else {
    NS_ABORT_MSG_IF(scheme != "mark-above", "the scheme must be fifo, codel, fq-codel or mark-above");
    helper.SetRootQueueDisc("ns3::RedQueueDisc", "MaxSize", limit, "UseEcn", BooleanValue(true), "UseHardDrop",
                            BooleanValue(false), "QW", DoubleValue(1), "MinTh", DoubleValue(threshold), "MaxTh",
                            DoubleValue(threshold), "Gentle", BooleanValue(false), "MeanPktSize", UintegerValue(1500));
  }
  Ptr<QueueDisc> discipline = helper.Install(device).Get(0);
  if (auto flowQueues = DynamicCast<FqCoDelQueueDisc>(discipline)) {
    flowQueues->SetQuantum(1514);
  }
  return discipline;
}

int main(int count, char** words) {
  CommandLine options;
  options.AddValue("mbps", "the bottleneck's rate", mbps);
  options.AddValue("rtt", "the round trip in ms", rttMs);
  options.AddValue("flows", "the number of senders", flows);
  options.AddValue("room", "the packets that may wait, at least 2", room);
  options.AddValue("control", "TcpLinuxReno, TcpCubic or TcpDctcp", control);
  options.AddValue("recovery", "TcpPrrRecovery or TcpClassicRecovery", recovery);
  options.AddValue("scheme", "fifo, codel, fq-codel or mark-above", scheme);
  options.AddValue("threshold", "of mark-above, in packets", threshold);
  options.AddValue("warm", "the simulated seconds that are not counted", warm);
  options.AddValue("seconds", "the simulated seconds that are", seconds);
  options.AddValue("seed", "for the times at which the flows start", seed);
  options.Parse(count, words);
  configureTcp();

  NodeContainer senders(flows), ends(2);
  InternetStackHelper stack;
  stack.SetIpv6StackInstall(false);
  stack.Install(senders);
  stack.Install(ends);
  NetDeviceContainer bottleneck = cable(mbps, 0.9, "1p").Install(ends);
  Ptr<QueueDisc> discipline = installScheme(bottleneck.Get(0));
  TrafficControlHelper roomy;
  roomy.SetRootQueueDisc("ns3::FifoQueueDisc", "MaxSize", StringValue("100000p"));
  roomy.Install(bottleneck.Get(1));
  Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
  Ipv4Address receiver = addresses.Assign(bottleneck).GetAddress(1);

  std::mt19937_64 chance(seed);
  for (uint32_t flow = 0; flow < flows; flow++) {
    NetDeviceContainer access = cable(10 * mbps, 0.1, "100000p").Install(senders.Get(flow), ends.Get(0));
    roomy.Install(access);
    addresses.NewNetwork();
    addresses.Assign(access);
    uint16_t port = FIRST_PORT + flow;
    PacketSinkHelper("ns3::TcpSocketFactory", InetSocketAddress(Ipv4Address::GetAny(), port)).Install(ends.Get(1));
    BulkSendHelper upload("ns3::TcpSocketFactory", InetSocketAddress(receiver, port));
    upload.SetAttribute("SendSize", UintegerValue(DATA_BYTES));
    double roundTripsToStart = 5 * (flow + std::uniform_real_distribution<>()(chance));
    upload.Install(senders.Get(flow)).Start(Seconds(roundTripsToStart * rttMs / 1e3));
  }
  Ipv4GlobalRoutingHelper::PopulateRoutingTables();

  discipline->TraceConnectWithoutContext("Enqueue", MakeCallback(onEnqueue));
  discipline->TraceConnectWithoutContext("DropBeforeEnqueue", MakeCallback(onRefusal));
  discipline->TraceConnectWithoutContext("Drop", MakeCallback(onDrop));
  discipline->TraceConnectWithoutContext("Mark", MakeCallback(onMark));
  discipline->TraceConnectWithoutContext("Dequeue", MakeCallback(onDequeue));
  bottleneck.Get(0)->TraceConnectWithoutContext("MacTx", MakeCallback(onHandOver));
  bottleneck.Get(0)->TraceConnectWithoutContext("PhyTxBegin", MakeCallback(onTransmit));

  Simulator::Stop(Seconds(warm + seconds));
  Simulator::Run();
  printf("{\"packets\":%ld,\"utilisation\":%.6g,\"loss\":%.6g,\"marked\":%.6g,\"meanWait\":%.6g}\n", allSent,
         bytesSent * 8 / seconds / mbps / 1e6, double(dropped) / arrived, double(marked) / arrived, secondsWaited / sent);
  Simulator::Destroy();
}
